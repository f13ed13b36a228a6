import type { Hex } from "@/lib/core/values/hash";

const REMEMBERED = 10_000;

/** The sizes of what `hashFile` read last. With them `certify` refuses a file that is too large before it pays. */
export const hashedSizes = new Map<Hex, number>();

export function rememberSize(hash: Hex, size: number): void {
  hashedSizes.set(hash, size);
  if (hashedSizes.size > REMEMBERED) hashedSizes.delete(hashedSizes.keys().next().value as Hex);
}
