import { pool } from "@/lib/server/platform/db/client";

/** What `npm run bench` compares verification with: one indexed query, and on purpose no wrapper. */
export async function GET(_: Request, { params }: { params: Promise<{ hash: string }> }): Promise<Response> {
  if (!process.env.SEALSTONE_BENCH) return new Response(null, { status: 404 });
  const { rows } = await pool().query({
    name: "baseline",
    text: `SELECT id FROM "Token" WHERE hash = $1 LIMIT 1`,
    values: [(await params).hash],
  });
  return Response.json(rows);
}

/** What it compares a decision with: one committed insert, into a table that the benchmark makes. */
export async function POST(request: Request): Promise<Response> {
  if (!process.env.SEALSTONE_BENCH) return new Response(null, { status: 404 });
  const values = [JSON.stringify(await request.json())];
  const { rows } = await pool().query({
    name: "baseline-insert",
    text: "INSERT INTO baseline (body) VALUES ($1) RETURNING id",
    values,
  });
  return Response.json(rows);
}
