import { z } from "zod";
import { importedRecordSchema, importRequestSchema } from "@/lib/core/records/requests";
import { scoped } from "@/lib/server/agents/auth";
import { route } from "@/lib/server/platform/http/route";
import { importRecords } from "@/lib/server/records/create";

export const POST = route({
  summary: "Create a record for each row, or give the one that an earlier import made",
  auth: scoped("records"),
  body: importRequestSchema,
  maxBodyBytes: 16 * 1024 ** 2,
  response: z.object({ items: z.array(importedRecordSchema) }),
  intent: ({ schemaId, rows }) => ({ amount: rows.length, shown: { schemaId } }),
  handle: async ({ caller, body, spend }) => ({
    items: await importRecords(caller, body.schemaId, body.rows, spend),
  }),
});
