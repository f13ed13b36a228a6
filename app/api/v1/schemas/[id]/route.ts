import { recordSchemaSchema } from "@/lib/core/records/schema";
import { idParams } from "@/lib/core/values/schemas";
import { route } from "@/lib/server/platform/http/route";
import { getSchema } from "@/lib/server/records/schemas";

export const GET = route({
  summary: "Read a schema",
  params: idParams,
  response: recordSchemaSchema,
  handle: ({ params }) => getSchema(params.id),
});
