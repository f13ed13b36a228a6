import { z } from "zod";
import { recordProofSchema } from "@/lib/core/proofs/proof";
import { recordReceiptSchema, recordRequestSchema } from "@/lib/core/records/requests";
import { isRecordId } from "@/lib/core/values/proof-reference";
import { pageQuery, pageSchema, searchInput } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { route } from "@/lib/server/platform/http/route";
import { createRecord } from "@/lib/server/records/create";
import { listRecords } from "@/lib/server/stamps/list";

export const GET = route({
  summary: "List my records, newest first",
  auth: scoped("records"),
  query: pageQuery(z.string().refine(isRecordId, "Use the nextCursor of the page before.")).extend({
    q: searchInput.describe("Words of the public values or the schema's name, an id or a link."),
  }),
  response: pageSchema(recordProofSchema),
  handle: ({ caller, query }) => listRecords(caller.address, query),
});

export const POST = route({
  summary: "Create a record",
  auth: scoped("records"),
  idempotent: true,
  body: recordRequestSchema,
  response: recordReceiptSchema,
  status: 202,
  intent: ({ schemaId }) => ({ amount: 1, shown: { schemaId } }),
  handle: ({ caller, body, spend }) => createRecord(caller, body, spend),
});
