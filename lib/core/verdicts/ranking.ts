import type { Proof } from "../proofs/proof";

type Ranked = Pick<Proof, "issuerApproved" | "existedAt" | "deletedAt" | "revocation">;

/**
 * Orders the proofs of one hash, the leading one first. A revoked proof keeps its place when it is
 * deleted, so that a later copy cannot hide a revocation. A stamp that is not on the chain yet
 * proves nothing, and waits its turn. Proofs of the same second keep their order.
 */
export function rankProofs<T extends Ranked>(proofs: readonly T[]): T[] {
  const withdrawn = (proof: T): number => Number(proof.deletedAt !== null && proof.revocation === null);
  return proofs.toSorted(
    (a, b) =>
      withdrawn(a) - withdrawn(b) ||
      Number(a.existedAt === null) - Number(b.existedAt === null) ||
      Number(b.issuerApproved) - Number(a.issuerApproved) ||
      (a.existedAt ?? "").localeCompare(b.existedAt ?? ""),
  );
}
