// The package's main export. It runs in Node and in browsers.
export type { AccountEvent, EventType } from "@/lib/core/account-event";
export type { ErrorCode } from "@/lib/core/errors";
export type { Page } from "@/lib/core/page";
export type { Check, Proof, StampProof, TokenProof, Verdict, Verification } from "@/lib/core/proof";
export type { PublicConfig } from "@/lib/core/public-config";
export type { StampReceipt } from "@/lib/core/stamp";
export { certify, type CertifyItem, type CertifyOptions, type Wallet } from "./certify";
export { type ProofQuery, SealstoneClient, type StampOptions, type WaitOptions } from "./client";
export { type EventOptions, streamEvents } from "./events";
export type { CallOptions, ClientOptions } from "./http";
export { BatchingStamper, type StamperOptions } from "./stamper";
export { publish, type UploadOptions } from "./upload";
export * from "./verify";
