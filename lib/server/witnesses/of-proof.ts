import { bytesToHex } from "viem";
import type { Proof } from "@/lib/core/proofs/proof";
import { rootOfPath } from "@/lib/core/stamps/batch-path";
import { leafNumber } from "@/lib/core/stamps/marked-batch";
import { NODE_BYTES } from "@/lib/core/stamps/merkle";
import { isoTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { topOfPath } from "@/lib/core/witnesses/witness-path";
import { db, pool } from "../platform/db/client";
import type { WitnessAnswer } from "../platform/db/generated/client";
import { createWitnessHasher, siblingPositions } from "./tree";

/** The earliest first, for authorities and for calendars. */
async function answersOf<Row extends object>(proof: Proof, columns: string): Promise<Row[]> {
  const round =
    proof.kind === "token"
      ? `SELECT "roundId" FROM "WitnessedHash" WHERE hash = $1`
      : `SELECT r.id FROM "WitnessRound" r JOIN "Stamp" s USING ("batchRoot") WHERE s.id = $1`;
  const { rows } = await pool().query<Row>(
    `SELECT ${columns} FROM "WitnessAnswer" WHERE "roundId" = (${round}) ORDER BY kind, block, time, witness`,
    [proof.kind === "token" ? proof.hash : proof.id],
  );
  return rows;
}

/** The proof, with the witnesses that have answered for it. */
export async function withWitnesses(proof: Proof): Promise<Proof> {
  type Named = Pick<WitnessAnswer, "kind" | "name" | "time" | "block">;
  const witnesses = (await answersOf<Named>(proof, "kind, name, time, block")).map(
    ({ kind, name, time, block }) => ({ kind, name, time: time && isoTime(time), bitcoinBlock: block }),
  );
  return witnesses.length > 0 ? { ...proof, witnesses } : proof;
}

export interface Testimony {
  /** From the proof's hash to the value that the answers are about. */
  path: Hex[];
  answers: WitnessAnswer[];
}

/** Undefined until a witness has answered. */
export async function testimonyOf(proof: Proof): Promise<Testimony | undefined> {
  const answers = await answersOf<WitnessAnswer>(proof, "*");
  if (!answers[0]) return undefined;
  const { id, top, count, seed, batchRoot } = await db().witnessRound.findUniqueOrThrow({
    where: { id: answers[0].roundId },
    omit: { nodes: true },
  });
  const leaf = await leafOf(proof);
  // Hashes do not compress, so Postgres reads just these slices of the tree.
  const { rows } = await pool().query<{ node: Buffer }>(
    `SELECT substring(nodes FROM position * ${NODE_BYTES} + 1 FOR ${NODE_BYTES}) AS node
     FROM "WitnessRound", unnest($2::int[]) WITH ORDINALITY AS path (position, step) WHERE id = $1 ORDER BY step`,
    [id, siblingPositions(leaf, count)],
  );
  const path = [
    ...(proof.kind === "token" ? [] : [rootOfPath(proof, [])]),
    bytesToHex((await createWitnessHasher(seed)).blind(leaf)),
    ...rows.map(({ node }) => bytesToHex(node)),
    ...(batchRoot ? [batchRoot as Hex] : []),
  ];
  if (topOfPath(proof.hash, path) !== top) throw new Error(`Witness round ${id} is damaged.`);
  return { path, answers };
}

async function leafOf({ kind, id, hash }: Proof): Promise<number> {
  if (kind === "token") return (await db().witnessedHash.findUniqueOrThrow({ where: { hash } })).leaf;
  const { batchRoot, position } = await db().stamp.findUniqueOrThrow({ where: { id } });
  const batch = await db().batch.findUniqueOrThrow({
    where: { root: batchRoot as Hex },
    omit: { nodes: true },
  });
  return leafNumber(position as number, batch);
}
