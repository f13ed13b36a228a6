import { parseBundle, readBundle } from "@/lib/core/bundles/bundle";
import { formatTime } from "@/lib/core/text/format";
import type { SpanData } from "@/lib/core/traces/span";
import { parseSpanProof, traceHashOf } from "@/lib/core/traces/trace-tree";
import { type BundleQuestion, type BundleVerification, verifyBundle } from "./verify-bundle";

export interface SpanQuestion extends Omit<BundleQuestion, "hash"> {
  /** What `proveSpan` gave, as JSON, parsed or not. */
  proof: string | object;
}

export interface SpanVerification extends Pick<
  BundleVerification,
  "verdict" | "summary" | "existedAt" | "issuer"
> {
  /** Null unless it is verified. */
  span: SpanData | null;
}

/** Verifies that a span belongs to the trace that a bundle stamps, against a chain, and asks nothing else. */
export async function verifySpan({ proof: given, ...question }: SpanQuestion): Promise<SpanVerification> {
  const proof = parseSpanProof(given);
  const bundle =
    question.bundle instanceof Uint8Array ? await readBundle(question.bundle) : parseBundle(question.bundle);
  const hash = await traceHashOf(proof);
  if (bundle.kind === "record" || hash !== bundle.hash) {
    const summary = "This span is not of the trace that was stamped.";
    return { verdict: "mismatch", summary, existedAt: null, issuer: null, span: null };
  }
  const { verdict, summary, existedAt, issuer } = await verifyBundle({ ...question, bundle, hash });
  if (verdict !== "verified" || !existedAt) return { verdict, summary, existedAt, issuer, span: null };
  const sentence = `This span belongs to a trace that existed on ${formatTime(existedAt)}.`;
  return { verdict, summary: sentence, existedAt, issuer, span: proof.span };
}
