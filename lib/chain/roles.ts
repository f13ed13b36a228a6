import { keccak256, toBytes } from "viem";
import { type Hex, ZERO_HASH } from "@/lib/core/values/hash";

const idOf = (name: string): Hex => keccak256(toBytes(name));

export const roleIds = {
  admin: ZERO_HASH,
  issuer: idOf("PROOF_WHITELISTED"),
  confirmer: idOf("CONFIRM_WHITELISTED"),
  oracle: idOf("ORACLE_ROLE"),
  anchor: idOf("ANCHOR_ROLE"),
} as const;
