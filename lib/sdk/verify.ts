// The package's `sealstone/verify` export: the verifier alone, which needs a chain and no Sealstone server.
export {
  type BundleQuestion,
  type BundleVerification,
  verifyBundle,
} from "@/lib/chain/verifier/verify-bundle";
export {
  type AuditQuestion,
  type AuditVerification,
  verifyAuditLog,
} from "@/lib/chain/verifier/verify-audit-log";
export {
  type DeliveryVerification,
  parseProofOfDelivery,
  type ProofOfDelivery,
  verifyDelivery,
} from "@/lib/chain/verifier/verify-delivery";
export {
  type EvidenceQuestion,
  type EvidenceVerification,
  verifyEvidence,
} from "@/lib/chain/verifier/verify-evidence";
export { type SpanQuestion, type SpanVerification, verifySpan } from "@/lib/chain/verifier/verify-span";
export {
  type TimestampQuestion,
  type TimestampVerification,
  verifyTimestamp,
} from "@/lib/chain/verifier/verify-timestamp";
export { type Receipt, type ReceiptQuestion, verifyReceipt } from "@/lib/core/agents/receipt";
export { type Bundle, parseBundle, readBundle } from "@/lib/core/bundles/bundle";
export { SealstoneError } from "@/lib/core/errors";
export type { WitnessFinding } from "@/lib/core/witnesses/finding";
export { hashFile } from "./hash-file";
