import { agentSchema, signedGrantInput } from "@/lib/core/agents/grant";
import { toolHashesInput } from "@/lib/core/agents/tool-call";
import { idParams } from "@/lib/core/values/schemas";
import { signedIn } from "@/lib/server/accounts/auth";
import { setGrant } from "@/lib/server/agents/grants";
import { route } from "@/lib/server/platform/http/route";

export const PUT = route({
  summary: "Give a key a signed grant, in place of any before",
  auth: signedIn,
  quota: { name: "new grants", limit: 500, seconds: 86_400 },
  params: idParams,
  body: signedGrantInput.extend({ tools: toolHashesInput.optional() }),
  maxBodyBytes: 1024 ** 2,
  response: agentSchema,
  handle: ({ caller, params, body }) =>
    setGrant(caller.address, params.id, body.grant, body.signature, body.tools),
});
