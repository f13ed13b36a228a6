import type { ReactNode } from "react";
import { Checkbox } from "./field";

export function MarkedChoice({
  marked,
  setMarked,
}: {
  marked: boolean;
  setMarked: (marked: boolean) => void;
}): ReactNode {
  return (
    <details className="text-sm">
      <summary className="link w-fit">A document that records its own hash?</summary>
      <div className="mt-3">
        <Checkbox
          label="Only the marked text"
          hint="Hashes just what stands between a <hash-start> line and a </hash-end> line."
          checked={marked}
          onChange={({ target }) => setMarked(target.checked)}
        />
      </div>
    </details>
  );
}
