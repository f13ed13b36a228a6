import { decidedIntentSchema } from "@/lib/core/agents/intent";
import { idParams } from "@/lib/core/values/schemas";
import { expireIfDue } from "@/lib/server/agents/approvals";
import { scoped } from "@/lib/server/agents/auth";
import { ownedBy } from "@/lib/server/agents/follow-ups";
import { presentIntent, readIntent } from "@/lib/server/agents/intent-store";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "Read an intent's latest decision",
  auth: scoped("intents"),
  params: idParams,
  response: decidedIntentSchema,
  handle: async ({ caller, params }) =>
    presentIntent(await expireIfDue(await readIntent(params.id, ownedBy(caller)))),
});
