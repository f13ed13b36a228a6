import type { ReactElement } from "react";
import type { Proof, Situation } from "@/lib/core/proofs/proof";
import { proofHeadline, timeSentence } from "@/lib/core/verdicts/proof-headline";

/**
 * The picture that chat apps show for a link. It holds no user's text: the renderer would fetch fonts
 * and emoji for it from third parties.
 */
export function previewImage(proof: Proof, situation: Situation): ReactElement {
  const { verdict, label, sentence } = proofHeadline(proof, situation);
  const color = verdict === "stands" || verdict === "pending" ? "#575c66" : "#a7261f";
  const column = { display: "flex", flexDirection: "column", justifyContent: "space-between" } as const;
  return (
    <div
      style={{
        ...column,
        width: "100%",
        height: "100%",
        padding: 72,
        background: "#f8f7f3",
        color: "#1a1e26",
      }}
    >
      <div style={{ fontSize: 36, color: "#21488c" }}>{`Sealstone proof ${proof.id}`}</div>
      <div style={column}>
        <div style={{ fontSize: 44, color }}>{label}</div>
        <div style={{ fontSize: 60, marginTop: 16 }}>{sentence}</div>
        <div style={{ fontSize: 32, marginTop: 16 }}>{timeSentence(proof) ?? ""}</div>
      </div>
      <div style={{ fontSize: 24, color: "#575c66" }}>{proof.hash}</div>
    </div>
  );
}
