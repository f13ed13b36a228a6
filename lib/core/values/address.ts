import { checksumAddress } from "viem";
import { quote, SealstoneError } from "../errors";
import type { Hex } from "./hash";

export { ZERO_ADDRESS } from "./zero-address";

/** Reads an address in any letter case, and returns it checksummed. */
export function parseAddress(input: string): Hex {
  const digits = input.trim().toLowerCase().replace(/^0x/, "");
  if (/^[0-9a-f]{40}$/.test(digits)) return checksumAddress(`0x${digits}`);
  throw new SealstoneError(
    "InvalidInput",
    `${quote(input)} is not an address. An address is 0x and 40 digits from 0-9 and a-f.`,
  );
}
