import { type DecidedIntent, decidedIntentSchema, outcomeInput } from "@/lib/core/agents/intent";
import { isSealstoneError } from "@/lib/core/errors";
import { idParams } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { reportOutcomes } from "@/lib/server/agents/outcomes";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Report how an allowed action went, once",
  auth: scoped("intents"),
  params: idParams,
  body: outcomeInput,
  response: decidedIntentSchema,
  async handle({ caller, params, body }) {
    const [answer] = await reportOutcomes(caller, [{ id: params.id, ...body }]);
    if (isSealstoneError(answer)) throw answer;
    return answer as DecidedIntent;
  },
});
