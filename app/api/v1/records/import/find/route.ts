import { foundRecordsSchema, importRequestSchema } from "@/lib/core/records/requests";
import { scoped } from "@/lib/server/agents/auth";
import { route } from "@/lib/server/platform/http/route";
import { findImported } from "@/lib/server/records/imported";

export const POST = route({
  summary: "Find the record that an import of mine made of each row",
  auth: scoped("records"),
  body: importRequestSchema,
  maxBodyBytes: 16 * 1024 ** 2,
  response: foundRecordsSchema,
  intent: ({ schemaId }) => ({ shown: { schemaId } }),
  handle: async ({ caller, body, spend }) => ({ items: await findImported(caller, body, spend) }),
});
