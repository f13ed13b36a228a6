import type { ReactNode } from "react";
import { Button } from "./button";

interface RowsProps<Row> {
  /** What one row is, as in "field". */
  noun: string;
  rows: Row[];
  blank: Row;
  atLeast?: number;
  atMost: number;
  onChange: (rows: Row[]) => void;
  children: (row: Row, change: (part: Partial<Row>) => void) => ReactNode;
}

/** A list in a form, to which rows are added and from which they are removed. */
export function Rows<Row>({
  noun,
  rows,
  blank,
  atLeast = 0,
  atMost,
  onChange,
  children,
}: RowsProps<Row>): ReactNode {
  return (
    <div className="space-y-3">
      {rows.map((row, at) => (
        <fieldset key={at} className="min-w-0 rounded-md border border-line p-3">
          <legend className="px-1 text-sm text-muted first-letter:uppercase">
            {noun} {at + 1}
          </legend>
          <div className="grid gap-3 sm:grid-cols-2">
            {children(row, (part) => onChange(rows.with(at, { ...row, ...part })))}
          </div>
          {rows.length > atLeast && (
            <Button
              variant="quiet"
              size="small"
              className="mt-2"
              onClick={() => onChange(rows.toSpliced(at, 1))}
            >
              Remove this {noun}
            </Button>
          )}
        </fieldset>
      ))}
      {rows.length < atMost && (
        <Button variant="secondary" size="small" onClick={() => onChange([...rows, blank])}>
          Add {/^[aeiou]/.test(noun) ? "an" : "a"} {noun}
        </Button>
      )}
    </div>
  );
}
