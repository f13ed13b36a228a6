import { webhookWithSecretSchema } from "@/lib/core/accounts/webhook";
import { idParams } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { route } from "@/lib/server/platform/http/route";
import { rotateSecret } from "@/lib/server/webhooks/webhooks";

export const POST = route({
  summary: "Give a webhook a new secret. The old one signs too, for 24 hours",
  auth: scoped("webhooks"),
  idempotent: true,
  params: idParams,
  response: webhookWithSecretSchema,
  handle: ({ caller, params }) => rotateSecret(caller.address, params.id),
});
