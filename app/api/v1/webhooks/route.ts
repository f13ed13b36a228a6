import { webhookInput, webhookSchema, webhookWithSecretSchema } from "@/lib/core/accounts/webhook";
import { pageSchema } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { route } from "@/lib/server/platform/http/route";
import { createWebhook, listWebhooks } from "@/lib/server/webhooks/webhooks";

export const GET = route({
  summary: "List my webhooks",
  auth: scoped("webhooks"),
  response: pageSchema(webhookSchema),
  handle: ({ caller }) => listWebhooks(caller.address),
});

export const POST = route({
  summary: "Create a webhook",
  auth: scoped("webhooks"),
  idempotent: true,
  quota: { name: "new webhooks", limit: 100, seconds: 3_600 },
  body: webhookInput,
  response: webhookWithSecretSchema,
  status: 201,
  intent: ({ url }) => ({ shown: { origin: URL.parse(url)?.origin } }),
  handle: ({ caller, body }) => createWebhook(caller.address, body),
});
