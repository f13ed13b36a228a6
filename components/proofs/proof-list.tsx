import { useInfiniteQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { api } from "@/lib/browser/api";
import { plural } from "@/lib/core/text/format";
import type { ProofQuery } from "@/lib/sdk/client";
import { apiUrl } from "@/lib/sdk/http";
import { ProofRow } from "./proof-row";
import { REFRESH_MS } from "./views";

export function ProofList({ query, empty }: { query: ProofQuery; empty: string }): ReactNode {
  const list = useInfiniteQuery({
    queryKey: ["proofs", query],
    queryFn: ({ pageParam, signal }) => api.listProofs({ ...query, cursor: pageParam }, { signal }),
    initialPageParam: "",
    getNextPageParam: (page) => page.nextCursor,
    refetchInterval: REFRESH_MS,
    retry: 1,
  });
  const proofs = list.data?.pages.flatMap((page) => page.items);
  const csv = apiUrl(api.options, `/proofs/export.csv?${new URLSearchParams(Object.entries(query))}`);
  return (
    <>
      {list.error && (
        <Notice tone="danger">
          {list.error.message}{" "}
          <button type="button" className="link" onClick={() => list.refetch()}>
            Try again
          </button>
        </Notice>
      )}
      <p role="status" className={proofs?.length ? "sr-only" : "py-10 text-center text-muted empty:hidden"}>
        {list.isPending && "Loading proofs…"}
        {proofs && (proofs.length > 0 ? `${plural(proofs.length, "proof")} shown` : empty)}
      </p>
      {proofs && proofs.length > 0 && (
        <>
          <ul aria-label="Proofs" className="divide-y divide-line border-b border-line">
            {proofs.map((proof) => (
              <ProofRow key={proof.id} proof={proof} toConfirm={query.awaiting !== undefined} />
            ))}
          </ul>
          <div className="flex items-center justify-between gap-4">
            <a href={csv} download className="link py-2 text-sm">
              Export this list as CSV
            </a>
            {list.hasNextPage && (
              <Button
                variant="secondary"
                size="small"
                busy={list.isFetchingNextPage}
                onClick={() => list.fetchNextPage()}
              >
                Show older
              </Button>
            )}
          </div>
        </>
      )}
    </>
  );
}
