// Apart from address.ts, whose checksums would bring keccak into the public pages.
import type { Hex } from "./hash";

export const ZERO_ADDRESS: Hex = `0x${"0".repeat(40)}`;
