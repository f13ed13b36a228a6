import { webhookSchema } from "@/lib/core/accounts/webhook";
import { idParams } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { route } from "@/lib/server/platform/http/route";
import { deleteWebhook } from "@/lib/server/webhooks/webhooks";

export const DELETE = route({
  summary: "Delete a webhook and its deliveries",
  auth: scoped("webhooks"),
  params: idParams,
  response: webhookSchema,
  handle: ({ caller, params }) => deleteWebhook(caller.address, params.id),
});
