import { z } from "zod";
import { recordProofSchema } from "@/lib/core/proof";
import { isRecordId } from "@/lib/core/proof-reference";
import { recordReceiptSchema, recordRequestSchema } from "@/lib/core/records/requests";
import { pageQuery, pageSchema } from "@/lib/core/schemas";
import { scoped } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/http/route";
import { createRecord } from "@/lib/server/records/create";
import { listRecords } from "@/lib/server/stamps/list";

export const GET = route({
  summary: "List my records, newest first",
  auth: scoped("records"),
  query: pageQuery(z.string().refine(isRecordId, "Use the nextCursor of the page before.")),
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
  handle: ({ caller, body, spend }) => createRecord(caller.address, body, spend),
});
