import { apiKeySchema } from "@/lib/core/accounts/api-key";
import { idParams } from "@/lib/core/values/schemas";
import { revokeKey } from "@/lib/server/accounts/api-keys";
import { signedIn } from "@/lib/server/accounts/auth";
import { revokeGrantOf } from "@/lib/server/agents/grants";
import { route } from "@/lib/server/platform/http/route";

export const DELETE = route({
  summary: "Revoke an API key",
  auth: signedIn,
  params: idParams,
  response: apiKeySchema,
  async handle({ caller, params }) {
    await revokeGrantOf(caller.address, params.id);
    return revokeKey(caller.address, params.id);
  },
});
