import { type Bundle, BUNDLE_FORMAT, BUNDLE_VERSION } from "@/lib/core/bundle";
import { SealstoneError } from "@/lib/core/errors";
import type { Hex } from "@/lib/core/hash";
import type { Proof } from "@/lib/core/proof";
import { createRecordHasher } from "@/lib/core/records/tree";
import { config } from "../config";
import { db } from "../db/client";
import { merklePath } from "../stamps/batches";

export async function bundleOf(proof: Proof): Promise<Bundle> {
  const { hash, existedAt, chainId, transactionHash, blockNumber } = proof;
  if (existedAt === null || transactionHash === null || blockNumber === null) {
    throw new SealstoneError(
      "Conflict",
      "This proof is not on the chain yet. Its bundle is ready once it is.",
    );
  }
  const format = { format: BUNDLE_FORMAT, version: BUNDLE_VERSION } as const;
  const place = (contract: Hex) => ({ hash, existedAt, chainId, contract, transactionHash, blockNumber });
  if (proof.kind === "token")
    return { ...format, kind: "token", ...place(config().REGISTRY_ADDRESS), tokenId: proof.id };

  const { batchRoot, position } = await db().stamp.findUniqueOrThrow({ where: { id: proof.id } });
  const root = batchRoot as Hex;
  const batch = {
    root,
    issuer: proof.issuer,
    nullifier: proof.nullifier,
    path: await merklePath(root, position as number),
  };
  const stamp = { ...format, kind: "stamp", ...place(config().ANCHOR_ADDRESS), batch } as const;
  if (proof.kind === "stamp") return stamp;

  const record = JSON.parse((await db().record.findUniqueOrThrow({ where: { id: proof.id } })).disclosed);
  return {
    ...stamp,
    kind: "record",
    record: proof.moderation.hidden ? (await createRecordHasher()).conceal(record) : record,
  };
}

export function bundleFileName({ id }: Proof): string {
  return `proof-${id}.sealstone.json`;
}
