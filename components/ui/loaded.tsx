import type { ReactNode } from "react";
import { Button } from "./button";
import { Notice } from "./notice";

interface LoadedProps<Data> {
  query: { data: Data | undefined; error: Error | null; refetch: () => unknown };
  children: (data: Data) => ReactNode;
}

/** A query's loading and error states. Data that a failed refresh leaves behind stays, below the error. */
export function Loaded<Data>({ query: { data, error, refetch }, children }: LoadedProps<Data>): ReactNode {
  return (
    <>
      {error && (
        <Notice tone="danger">
          {/* viem's full message is a page of detail. */}
          <p>{"shortMessage" in error ? "The chain cannot be read right now." : error.message}</p>
          <Button variant="secondary" size="small" className="mt-2" onClick={() => refetch()}>
            Try again
          </Button>
        </Notice>
      )}
      {data !== undefined ? children(data) : !error && <Notice icon="spinner">Loading…</Notice>}
    </>
  );
}
