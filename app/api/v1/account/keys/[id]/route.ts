import { apiKeySchema } from "@/lib/core/api-key";
import { idParams } from "@/lib/core/schemas";
import { revokeKey } from "@/lib/server/accounts/api-keys";
import { signedIn } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/http/route";

export const DELETE = route({
  summary: "Revoke an API key",
  auth: signedIn,
  params: idParams,
  response: apiKeySchema,
  handle: ({ caller, params }) => revokeKey(caller.address, params.id),
});
