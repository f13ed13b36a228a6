import { decidedIntentSchema, remarkInput } from "@/lib/core/agents/intent";
import { idParams } from "@/lib/core/values/schemas";
import { signedIn } from "@/lib/server/accounts/auth";
import { remark } from "@/lib/server/agents/follow-ups";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Contest or annotate a decision",
  auth: signedIn,
  idempotent: true,
  quota: { name: "remarks on decisions", limit: 1_000, seconds: 86_400 },
  params: idParams,
  body: remarkInput,
  response: decidedIntentSchema,
  status: 201,
  handle: ({ caller, params, body }) => remark(caller, params.id, body),
});
