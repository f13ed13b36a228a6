import { route } from "@/lib/server/platform/http/route";
import { proofsCsv } from "@/lib/server/tokens/export-csv";
import { proofFilterSchema } from "@/lib/server/tokens/list-proofs";

const headers = {
  "content-type": "text/csv; charset=utf-8",
  "content-disposition": 'attachment; filename="proofs.csv"',
  "cache-control": "no-store",
};

export const GET = route({
  summary: "Export proofs as CSV, newest first",
  quota: { name: "exports", limit: 60, seconds: 600 },
  query: proofFilterSchema,
  response: "text/csv",
  handle: async ({ query }) => new Response(await proofsCsv(query), { headers }),
});
