import type { TypedDataDefinition } from "viem";
import type { Hex } from "./hash";

/** Anything that signs EIP-712 data: a viem account, or a wallet client that has one. */
export interface Signer {
  signTypedData: (data: TypedDataDefinition) => Promise<Hex>;
}

export function signingDomain(chainId: number): { name: string; version: string; chainId: number } {
  return { name: "Sealstone", version: "1", chainId };
}

/** The members of an EIP-712 struct, from `{name: type}`. */
export function struct(members: Record<string, string>): { name: string; type: string }[] {
  return Object.entries(members).map(([name, type]) => ({ name, type }));
}
