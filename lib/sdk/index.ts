// The package's main export. It runs in Node and in browsers.
export type { AccountEvent, EventType } from "@/lib/core/accounts/account-event";
export { type Grant, type GrantInput, grantTypedData } from "@/lib/core/agents/grant";
export { type DecidedIntent, intentHash, type IntentInput, reviewTypedData } from "@/lib/core/agents/intent";
export { ruleSets } from "@/lib/core/agents/rule-sets";
export type { ToolMapping } from "@/lib/core/agents/tool-call";
export type { ErrorCode } from "@/lib/core/errors";
export { type Device, type DeviceKeys, parseDeviceKeys } from "@/lib/core/messages/device";
export type { Message } from "@/lib/core/messages/message";
export type { Page } from "@/lib/core/values/page";
export type {
  Check,
  Proof,
  ProofWitness,
  RecordProof,
  RecordVerification,
  Situation,
  Standing,
  StampProof,
  TokenProof,
  Verdict,
  Verification,
} from "@/lib/core/proofs/proof";
export type { BundleItem, HashVerdict } from "@/lib/core/bundles/many";
export type { PublicConfig } from "@/lib/core/site/public-config";
export { type FullDisclosure, parseDisclosure } from "@/lib/core/records/disclosure";
export type { FoundRecord, ImportedRecord, RecordReceipt } from "@/lib/core/records/requests";
export type { RecordSchema, SchemaInput } from "@/lib/core/records/schema";
export type { StampReceipt } from "@/lib/core/stamps/stamp";
export type { SpanData } from "@/lib/core/traces/span";
export { type KeptTrace, proveSpan, type SpanProof } from "@/lib/core/traces/trace-tree";
export { packAsic } from "@/lib/core/witnesses/pack-asic";
export { certify, type CertifyItem, type CertifyOptions, type Wallet } from "./certify";
export { type ProofQuery, SealstoneClient, type StampOptions, type WaitOptions } from "./client";
export { type EventOptions, streamEvents } from "./events";
export { Authority, GuardError, type GuardOptions } from "./guard";
export type { CallOptions, ClientOptions } from "./http";
export { createDevice, devicesOf, revokeDevice } from "./messages/devices";
export { type Incoming, Messenger, type Opened } from "./messages/messenger";
export type { Draft, FileSource } from "./messages/send";
export { Records } from "./records";
export { BatchingStamper, type StamperOptions } from "./stamper";
export { type GuardedTools, guardTools, type GuardToolsOptions } from "./tools/guard-tools";
export { SealstoneSpanExporter, type SpanExporterOptions } from "./traces/exporter";
export { publish, type UploadOptions } from "./upload";
export * from "./verify";
