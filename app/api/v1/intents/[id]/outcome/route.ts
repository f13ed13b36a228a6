import { decidedIntentSchema, outcomeInput } from "@/lib/core/agents/intent";
import { idParams } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { reportOutcome } from "@/lib/server/agents/follow-ups";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Report how an allowed action went, once",
  auth: scoped("intents"),
  params: idParams,
  body: outcomeInput,
  response: decidedIntentSchema,
  handle: ({ caller, params, body }) => reportOutcome(caller, params.id, body),
});
