import { signingKeys } from "@/lib/server/audit/signing-keys";
import { route } from "@/lib/server/platform/http/route";

export const dynamic = "force-dynamic";

export const GET = route({
  summary: "The keys that sign receipts",
  response: "application/json",
  handle: async () =>
    Response.json(await signingKeys(), {
      headers: { "cache-control": "no-cache", "access-control-allow-origin": "*" },
    }),
});
