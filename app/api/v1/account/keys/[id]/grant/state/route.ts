import { z } from "zod";
import { agentSchema, grantStateSchema } from "@/lib/core/agents/grant";
import { idParams } from "@/lib/core/values/schemas";
import { signedIn } from "@/lib/server/accounts/auth";
import { setGrantState } from "@/lib/server/agents/grants";
import { route } from "@/lib/server/platform/http/route";

export const PUT = route({
  summary: "Halt, resume or revoke a key's grant",
  auth: signedIn,
  params: idParams,
  body: z.object({ state: grantStateSchema }),
  response: agentSchema,
  handle: ({ caller, params, body }) => setGrantState(caller.address, params.id, body.state),
});
