import type { HashOptions } from "./inputs";
import type { CommonOptions } from "./output";

export interface VerifyOptions extends CommonOptions, HashOptions {
  out?: string;
  issuer?: string;
  marked?: boolean;
  bundle?: string;
  rpc?: string;
  trust?: string[];
  offline?: boolean;
  blockHash?: string;
  authority?: string[];
  bitcoinHeader?: string[];
  bitcoinUrl?: string;
  upgrade?: boolean;
  calendar?: string[];
}

const EVIDENCE_OPTIONS = [
  "rpc",
  "trust",
  "offline",
  "blockHash",
  "authority",
  "bitcoinHeader",
  "bitcoinUrl",
  "upgrade",
  "calendar",
] as const;

/** The first flag that makes sense only with evidence. */
export function evidenceFlagIn(options: VerifyOptions): string | undefined {
  const name = EVIDENCE_OPTIONS.find((it) => options[it] !== undefined);
  return name && `--${name.replace(/[A-Z]/, "-$&").toLowerCase()}`;
}
