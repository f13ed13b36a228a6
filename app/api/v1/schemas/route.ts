import { recordSchemaSchema, schemaInput } from "@/lib/core/records/schema";
import { pageSchema } from "@/lib/core/values/schemas";
import { maybeScoped, scoped } from "@/lib/server/agents/auth";
import { route } from "@/lib/server/platform/http/route";
import { createSchema, listSchemas } from "@/lib/server/records/schemas";

export const GET = route({
  summary: "List my schemas, and the built-in one",
  auth: scoped("records"),
  response: pageSchema(recordSchemaSchema),
  handle: ({ caller }) => listSchemas(caller.address),
});

export const POST = route({
  summary: "Create a schema, which never changes",
  auth: maybeScoped("records"),
  idempotent: true,
  quota: { name: "new schemas", limit: 500, seconds: 86_400 },
  body: schemaInput,
  response: recordSchemaSchema,
  status: 201,
  handle: ({ caller, body }) => createSchema(body, caller?.address),
});
