import { apiKeySchema } from "@/lib/core/accounts/api-key";
import { disownedSchema, disownRequestSchema } from "@/lib/core/stamps/stamp";
import { idParams } from "@/lib/core/values/schemas";
import { revokeKey } from "@/lib/server/accounts/api-keys";
import { signedIn } from "@/lib/server/accounts/auth";
import { revokeGrantOf } from "@/lib/server/agents/grants";
import { route } from "@/lib/server/platform/http/route";
import { disownKey } from "@/lib/server/stamps/revoke";

export const POST = route({
  summary: "End a leaked API key, and revoke what it made from a time on",
  auth: signedIn,
  params: idParams,
  body: disownRequestSchema,
  response: disownedSchema.extend({ key: apiKeySchema }),
  async handle({ caller, params, body }) {
    await revokeGrantOf(caller.address, params.id);
    const key = await revokeKey(caller.address, params.id);
    return { ...(await disownKey(caller.address, key.id, body)), key };
  },
});
