import { pool } from "../platform/db/client";
import type { Ruling } from "./moderation";

/** SQL for the rulings `d` that meet a condition, oldest first. */
export const rulingsWhere = (condition: string): string =>
  `ARRAY(SELECT to_json(d) FROM "Decision" d WHERE ${condition} AND d.action <> 'dismiss' ORDER BY d.id)`;

/** What admins have said of these proofs, of any kind. */
export async function loadRulings(proofs: { id: string }[]): Promise<Ruling[]> {
  const { rows } = await pool().query<{ rulings: Ruling[] }>({
    name: "rulings",
    text: `SELECT ${rulingsWhere(`d."proofId" = ANY($1)`)} AS rulings`,
    values: [proofs.map(({ id }) => id)],
  });
  return rows[0]?.rulings ?? [];
}
