import { apiKeyInput, apiKeySchema, newApiKeySchema } from "@/lib/core/accounts/api-key";
import { pageSchema } from "@/lib/core/values/schemas";
import { createKey, listKeys } from "@/lib/server/accounts/api-keys";
import { signedIn } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "List my API keys",
  auth: signedIn,
  response: pageSchema(apiKeySchema),
  handle: ({ caller }) => listKeys(caller.address),
});

export const POST = route({
  summary: "Create an API key",
  auth: signedIn,
  idempotent: true,
  quota: { name: "new keys", limit: 200, seconds: 86_400 },
  body: apiKeyInput,
  response: newApiKeySchema,
  status: 201,
  handle: ({ caller, body }) => createKey(caller.address, body),
});
