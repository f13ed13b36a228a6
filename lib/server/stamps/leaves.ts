import type { Leaf } from "@/lib/core/stamps/stamp-hashing";
import type { Hex } from "@/lib/core/values/hash";
import { pool } from "../platform/db/client";

export interface StampLeaf extends Leaf {
  id: string;
  /** Null until it is in a batch. */
  root: Hex | null;
  position: number;
  revoked: boolean;
}

/** Only what differs among the stamps of a batch, which is read many times faster than whole proofs. */
export async function stampLeaves(ids: string[]): Promise<StampLeaf[]> {
  const { rows } = await pool().query<StampLeaf>(
    `SELECT id, hash, issuer, s.nullifier, "batchRoot" AS root, position,
       request.nullifier IS NOT NULL OR revoked.nullifier IS NOT NULL AS revoked
     FROM "Stamp" s
     LEFT JOIN "RevokedNullifier" revoked ON revoked.nullifier = s.nullifier
     LEFT JOIN "RevocationRequest" request ON request.nullifier = s.nullifier
     WHERE id = ANY(string_to_array($1, ','))`,
    [ids.join()],
  );
  return rows;
}
