import { NODE_BYTES } from "@/lib/core/stamps/merkle";
import type { Hex } from "@/lib/core/values/hash";
import { pool } from "./client";

/** About one of the chunks in which Postgres keeps a long value. */
const PAGE_NODES = 64;
const PAGE_BYTES = PAGE_NODES * NODE_BYTES;
const ROWS = { batch: `"Batch" WHERE root = $1`, round: `"WitnessRound" WHERE id = $1` };

/** The nodes at these positions of a stored tree. Hashes do not compress, so Postgres reads just their pages. */
export async function readPaths(tree: keyof typeof ROWS, id: unknown, paths: number[][]): Promise<Hex[][]> {
  const pageOf = (position: number): number => Math.floor(position / PAGE_NODES);
  const { rows } = await pool().query<{ page: number; digits: string }>(
    `SELECT page, encode(substring(nodes FROM page * ${PAGE_BYTES} + 1 FOR ${PAGE_BYTES}), 'hex') AS digits
     FROM unnest($2::int[]) page, ${ROWS[tree]}`,
    [id, [...new Set(paths.flat().map(pageOf))]],
  );
  const pages = new Map(rows.map(({ page, digits }) => [page, digits]));
  return paths.map((path) =>
    path.map((position): Hex => {
      const start = (position % PAGE_NODES) * NODE_BYTES * 2;
      const digits = pages.get(pageOf(position))?.slice(start, start + NODE_BYTES * 2);
      if (!digits) throw new Error(`The ${tree} ${id} has no node ${position}.`);
      return `0x${digits}`;
    }),
  );
}
