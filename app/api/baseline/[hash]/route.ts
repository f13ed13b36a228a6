import { pool } from "@/lib/server/db/client";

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
