import { deliverySchema } from "@/lib/core/accounts/webhook";
import { idParams } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { route } from "@/lib/server/platform/http/route";
import { manualDeliveries, sendTest } from "@/lib/server/webhooks/deliveries";

export const POST = route({
  summary: "Send a test message to a webhook",
  auth: scoped("webhooks"),
  idempotent: true,
  quota: manualDeliveries,
  params: idParams,
  response: deliverySchema,
  status: 202,
  handle: ({ caller, params }) => sendTest(caller.address, params.id),
});
