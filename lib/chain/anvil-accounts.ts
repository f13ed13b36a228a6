import { type Hex, toHex } from "viem";
import { type HDKey, mnemonicToAccount } from "viem/accounts";

const ANVIL_MNEMONIC = "test test test test test test test test test test test junk";
// Deriving it is slow, and most programs that load this file never need it.
let masterKey: HDKey | undefined;

export const ACCOUNT_INDEX = { admin: 0, demo: 1, anchor: 7, delegate: 8, oracle: 9 } as const;

/** The private key of one of anvil's standard accounts, which everyone knows. */
export function anvilKey(index: number): Hex {
  masterKey ??= mnemonicToAccount(ANVIL_MNEMONIC, { path: "m/44'/60'/0'/0" as never }).getHdKey();
  return toHex(masterKey.deriveChild(index).privateKey!);
}

/** anvil funds the first ten accounts of its mnemonic, and Hardhat twenty. */
const WELL_KNOWN_ACCOUNTS = 20;

export function wellKnownKeys(): Hex[] {
  return Array.from({ length: WELL_KNOWN_ACCOUNTS }, (_, index) => anvilKey(index));
}
