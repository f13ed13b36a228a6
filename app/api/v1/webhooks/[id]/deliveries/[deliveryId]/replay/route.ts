import { idParams, serialInput } from "@/lib/core/schemas";
import { deliverySchema } from "@/lib/core/webhook";
import { scoped } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/http/route";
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
