import { z } from "zod";
import { inBrief } from "@/lib/core/records/brief-records";
import { importedRecordSchema, importRequestSchema } from "@/lib/core/records/requests";
import { schemaIdInput } from "@/lib/core/records/schema";
import { scoped } from "@/lib/server/agents/auth";
import { route } from "@/lib/server/platform/http/route";
import { importRecords } from "@/lib/server/records/create";
import { hasRecords } from "@/lib/server/records/imported";

export const GET = route({
  summary: "Say whether I have records of a schema, before an import",
  auth: scoped("records"),
  query: z.object({ schemaId: schemaIdInput }),
  response: z.object({ hasRecords: z.boolean() }),
  handle: async ({ caller, query }) => ({ hasRecords: await hasRecords(caller.address, query.schemaId) }),
});

export const POST = route({
  summary: "Create a record for each row, or give the one that an earlier import made",
  auth: scoped("records"),
  query: z.object({
    form: z
      .enum(["full", "brief"])
      .optional()
      .describe("`brief` is the SDK's own, shorter form of the answer."),
  }),
  body: importRequestSchema,
  maxBodyBytes: 16 * 1024 ** 2,
  response: z.object({ items: z.array(importedRecordSchema) }),
  intent: ({ schemaId, rows }) => ({ amount: rows.length, shown: { schemaId } }),
  async handle({ caller, query, body, spend, headers }) {
    // Compressing an answer that is so full of hashes takes about as long as working them out.
    headers.set("cache-control", "no-store, no-transform");
    const items = await importRecords(caller, body.schemaId, body.rows, spend);
    return query.form === "brief" ? Response.json(inBrief(items)) : { items };
  },
});
