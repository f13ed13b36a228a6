import { route } from "@/lib/server/platform/http/route";
import { checkHealth, healthSchema } from "@/lib/server/site/health";

export const GET = route({
  summary: "Check the database, chain, gateway and indexer",
  response: healthSchema,
  status: { among: [200, 503], of: ({ ok }) => (ok ? 200 : 503) },
  handle: checkHealth,
});
