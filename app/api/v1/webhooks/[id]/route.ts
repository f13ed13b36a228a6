import { idParams } from "@/lib/core/schemas";
import { webhookSchema } from "@/lib/core/webhook";
import { scoped } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/http/route";
import { deleteWebhook } from "@/lib/server/webhooks/webhooks";

export const DELETE = route({
  summary: "Delete a webhook and its deliveries",
  auth: scoped("webhooks"),
  params: idParams,
  response: webhookSchema,
  handle: ({ caller, params }) => deleteWebhook(caller.address, params.id),
});
