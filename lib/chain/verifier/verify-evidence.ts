import { assertBundleSize } from "@/lib/core/bundles/bundle";
import { timestampFormatOf } from "@/lib/core/witnesses/recognise";
import { readingsOfFile } from "./given-file";
import { type BundleQuestion, type BundleVerification, verifyBundle } from "./verify-bundle";
import {
  blobOf,
  type TimestampQuestion,
  type TimestampVerification,
  verifyTimestamp,
} from "./verify-timestamp";

export interface EvidenceQuestion extends TimestampQuestion, Omit<BundleQuestion, "bundle" | "hash"> {}

export type EvidenceVerification = TimestampVerification | (BundleVerification & { format: "bundle" });

/** Verifies a bundle, a PDF certificate or anyone's timestamp, told by its content. */
export async function verifyEvidence(question: EvidenceQuestion): Promise<EvidenceVerification> {
  const evidence = blobOf(question.evidence);
  if (await timestampFormatOf(evidence)) return verifyTimestamp({ ...question, evidence });
  assertBundleSize(evidence.size);
  const bundle = new Uint8Array(await evidence.arrayBuffer());
  return {
    ...(await verifyBundle({ ...question, bundle, hash: await readingsOfFile(question) })),
    format: "bundle",
  };
}
