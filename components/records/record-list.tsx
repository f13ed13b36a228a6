import type { ReactNode } from "react";
import { OwnProofs } from "@/components/stamps/own-proofs";
import type { RecordProof } from "@/lib/core/proofs/proof";

export function RecordList(): ReactNode {
  return (
    <OwnProofs<RecordProof>
      path="/records"
      label="Records"
      noun="record"
      empty="You have created no record yet."
      searchBy="public value, schema or link"
      titleOf={({ title, fields }) => [title, ...Object.values(fields).slice(0, 3)].join(" · ")}
    />
  );
}
