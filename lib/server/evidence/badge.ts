import type { Proof, Situation } from "@/lib/core/proofs/proof";
import { proofHeadline, remarksOn } from "@/lib/core/verdicts/proof-headline";
import type { ShownVerdict } from "@/lib/core/verdicts/verdict-sentence";

// A badge can be put beside any file, and compares none. So it is never green.
const colors: Partial<Record<ShownVerdict, string>> = {
  stands: "#575c66",
  revoked: "#a7261f",
  pending: "#21488c",
};

/** It holds no user's text, so there is nothing to escape. */
export function badgeSvg(proof: Proof, situation: Situation): string {
  const { verdict, label, sentence } = proofHeadline(proof, situation);
  const state =
    verdict === "stands"
      ? `verified ${proof.existedAt?.slice(0, 10)}`
      : label.toLowerCase() + aside(proof, situation);
  const title = [sentence, ...remarksOn(proof, situation).map(({ text }) => text)].join(" ");
  const [left, right] = [102, Math.round(state.length * 6.3) + 14];
  const text = (words: string, from: number, width: number): string =>
    `<text x="${from + 7}" y="14" textLength="${width - 14}">${words}</text>`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${left + right}" height="20" role="img" aria-label="Sealstone proof: ${state}. ${sentence}">`,
    `<title>${title}</title>`,
    `<rect width="${left + right}" height="20" rx="3" fill="${colors[verdict] ?? "#7d5000"}"/>`,
    `<path d="M3 0h${left - 3}v20H3a3 3 0 0 1-3-3V3a3 3 0 0 1 3-3" fill="#1a1e26"/>`,
    `<g fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11">`,
    text("Sealstone proof", 0, left) + text(state, left, right),
    "</g></svg>",
  ].join("");
}

/** A proof that has ended is not the last word on its file. */
function aside({ verdict }: Proof, { standing, file }: Situation): string {
  if (verdict === "verified") return "";
  if (file?.disputed) return ", disputed";
  if (!standing || standing.verdict === verdict || verdict === "unknown") return "";
  if (standing.verdict === "verified") return verdict === "pending" ? "" : ", another stands";
  return ["revoked", "superseded", "expired"].includes(standing.verdict) ? `, file ${standing.verdict}` : "";
}
