import { foundRecordsSchema, importRequestSchema } from "@/lib/core/records/requests";
import { scoped } from "@/lib/server/agents/auth";
import { route } from "@/lib/server/platform/http/route";
import { withdrawImported } from "@/lib/server/records/imported";

export const POST = route({
  summary: "Revoke the records that an import of mine made of misread rows",
  auth: scoped("records"),
  body: importRequestSchema,
  maxBodyBytes: 16 * 1024 ** 2,
  response: foundRecordsSchema,
  intent: ({ schemaId, rows }) => ({ amount: rows.length, shown: { schemaId } }),
  handle: async ({ caller, body, spend }) => ({ items: await withdrawImported(caller, body, spend) }),
});
