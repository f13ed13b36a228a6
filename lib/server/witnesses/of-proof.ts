import { bytesToHex } from "viem";
import type { Proof } from "@/lib/core/proofs/proof";
import { leafNumber } from "@/lib/core/stamps/marked-batch";
import { createStampHasher, type Leaf } from "@/lib/core/stamps/stamp-hashing";
import { isoTime } from "@/lib/core/text/format";
import { forEachPaced } from "@/lib/core/timing/pace";
import type { Hex } from "@/lib/core/values/hash";
import { db, pool } from "../platform/db/client";
import type { WitnessAnswer } from "../platform/db/generated/client";
import { readPaths } from "../platform/db/tree-nodes";
import { createWitnessHasher, siblingPositions } from "./tree";

/** The earliest first, for authorities and for calendars. */
async function answersOf<Row extends object>(
  proof: Pick<Proof, "kind" | "id" | "hash">,
  columns: string,
): Promise<Row[]> {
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
  if (answers.length === 0) return undefined;
  if (proof.kind === "token") {
    const { leaf } = await db().witnessedHash.findUniqueOrThrow({ where: { hash: proof.hash } });
    return (await testimonies(answers, [{ hash: proof.hash, leaf }]))[0];
  }
  const { batchRoot, position } = await db().stamp.findUniqueOrThrow({ where: { id: proof.id } });
  return (
    await testimonies(answers, await numbered(batchRoot as Hex, [{ ...proof, position: position as number }]))
  )[0];
}

type Placed = Leaf & { id: string; position: number };
/** A token has no `stamp`. */
type Numbered = { hash: Hex; stamp?: Leaf; leaf: number };

/** One for each of these proofs of a batch, or none at all. */
export async function testimoniesOfBatch(root: Hex, leaves: Placed[]): Promise<Testimony[]> {
  const answers = leaves[0] ? await answersOf<WitnessAnswer>({ ...leaves[0], kind: "stamp" }, "*") : [];
  return answers.length > 0 ? testimonies(answers, await numbered(root, leaves)) : [];
}

async function numbered(root: Hex, leaves: Placed[]): Promise<Numbered[]> {
  const batch = await db().batch.findUniqueOrThrow({ where: { root }, omit: { nodes: true } });
  return leaves.map((stamp) => ({ hash: stamp.hash, stamp, leaf: leafNumber(stamp.position, batch) }));
}

async function testimonies(answers: WitnessAnswer[], leaves: Numbered[]): Promise<Testimony[]> {
  const { id, top, count, seed, batchRoot } = await db().witnessRound.findUniqueOrThrow({
    where: { id: answers[0]?.roundId },
    omit: { nodes: true },
  });
  const siblings = await readPaths(
    "round",
    id,
    leaves.map(({ leaf }) => siblingPositions(leaf, count)),
  );
  const [{ blind, pair }, stampHasher] = await Promise.all([createWitnessHasher(seed), createStampHasher()]);
  const bytesOf = (value: Hex): Uint8Array => Buffer.from(value.slice(2), "hex");
  const all: Testimony[] = [];
  await forEachPaced(leaves.length, (at) => {
    const { hash, stamp, leaf } = leaves[at] as Numbered;
    const path = [
      ...(stamp ? [bytesToHex(stampHasher.leaf(stamp))] : []),
      bytesToHex(blind(leaf)),
      ...(siblings[at] as Hex[]),
      ...(batchRoot ? [batchRoot as Hex] : []),
    ];
    if (bytesToHex(path.map(bytesOf).reduce(pair, bytesOf(hash))) !== top)
      throw new Error(`Witness round ${id} is damaged.`);
    all.push({ path, answers });
  });
  return all;
}
