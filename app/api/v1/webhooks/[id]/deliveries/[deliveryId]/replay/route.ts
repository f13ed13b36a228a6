import { deliverySchema } from "@/lib/core/accounts/webhook";
import { idParams, serialInput } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { route } from "@/lib/server/platform/http/route";
import { manualDeliveries, replay } from "@/lib/server/webhooks/deliveries";

export const POST = route({
  summary: "Send a delivery's event again",
  auth: scoped("webhooks"),
  idempotent: true,
  quota: manualDeliveries,
  params: idParams.extend({ deliveryId: serialInput }),
  response: deliverySchema,
  status: 202,
  handle: ({ caller, params }) => replay(caller.address, params.id, params.deliveryId),
});
