import type { Proof } from "./proof";

/** In wei: all that anyone paid for a proof, without network fees. */
export function feesOf({ fees }: Proof): bigint {
  return fees.reduce((sum, { wei }) => sum + BigInt(wei), 0n);
}
