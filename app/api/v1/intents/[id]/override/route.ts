import { z } from "zod";
import { decidedIntentSchema } from "@/lib/core/agents/intent";
import { idParams, signatureInput } from "@/lib/core/values/schemas";
import { signedIn } from "@/lib/server/accounts/auth";
import { override } from "@/lib/server/agents/follow-ups";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Override a denial, with the owner's signature",
  auth: signedIn,
  params: idParams,
  body: z.object({ signature: signatureInput }),
  response: decidedIntentSchema,
  handle: ({ caller, params, body }) => override(caller, params.id, body.signature),
});
