import type { Proof, Verdict } from "@/lib/core/proofs/proof";
import { verdictLabels } from "@/lib/core/verdicts/verdict-sentence";

const colors: Partial<Record<Verdict, string>> = {
  verified: "#17653c",
  revoked: "#a7261f",
  pending: "#21488c",
};

/** It holds no user's text, so there is nothing to escape. */
export function badgeSvg({ verdict, existedAt }: Proof): string {
  const state =
    verdictLabels[verdict].toLowerCase() + (verdict === "verified" ? ` ${existedAt?.slice(0, 10)}` : "");
  const [left, right] = [68, Math.round(state.length * 6.3) + 14];
  const text = (words: string, from: number, width: number): string =>
    `<text x="${from + 7}" y="14" textLength="${width - 14}">${words}</text>`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${left + right}" height="20" role="img" aria-label="Sealstone: ${state}">`,
    `<rect width="${left + right}" height="20" rx="3" fill="${colors[verdict] ?? "#7d5000"}"/>`,
    `<path d="M3 0h${left - 3}v20H3a3 3 0 0 1-3-3V3a3 3 0 0 1 3-3" fill="#1a1e26"/>`,
    `<g fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11">`,
    text("Sealstone", 0, left) + text(state, left, right),
    "</g></svg>",
  ].join("");
}
