import { SealstoneError } from "../errors";
import type { Proof } from "../proofs/proof";
import type { Hex } from "../values/hash";
import { type Bundle, BUNDLE_FORMAT, BUNDLE_VERSION } from "./bundle";

type Head<Kind> = Omit<Bundle, "kind"> & { kind: Kind };

/** What bundles of every kind begin with. It throws for a proof that is not on the chain. */
export function bundleHead<Kind extends Proof["kind"]>(kind: Kind, proof: Proof, contract: Hex): Head<Kind> {
  const { hash, existedAt, chainId, transactionHash, blockNumber } = proof;
  if (existedAt === null || transactionHash === null || blockNumber === null) throw notOnChain();
  const place = { hash, existedAt, chainId, contract, transactionHash, blockNumber };
  return { format: BUNDLE_FORMAT, version: BUNDLE_VERSION, kind, ...place };
}

export function notOnChain(): SealstoneError {
  return new SealstoneError(
    "Conflict",
    "This proof is not on the chain yet. Its bundle is ready once it is.",
  );
}
