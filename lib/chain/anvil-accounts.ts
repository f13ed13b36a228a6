import { type Hex, toHex } from "viem";
import { mnemonicToAccount } from "viem/accounts";

const ANVIL_MNEMONIC = "test test test test test test test test test test test junk";
const masterKey = mnemonicToAccount(ANVIL_MNEMONIC, { path: "m/44'/60'/0'/0" as never }).getHdKey();

export const ACCOUNT_INDEX = { admin: 0, demo: 1, anchor: 7, delegate: 8, oracle: 9 } as const;

/** The private key of one of anvil's standard accounts, which everyone knows. */
export function anvilKey(index: number): Hex {
  return toHex(masterKey.deriveChild(index).privateKey!);
}
