import { deliverySchema } from "@/lib/core/accounts/webhook";
import { idParams, pageQuery, pageSchema, serialInput } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { route } from "@/lib/server/platform/http/route";
import { listDeliveries } from "@/lib/server/webhooks/deliveries";

export const GET = route({
  summary: "List a webhook's deliveries of the last 30 days, newest first",
  auth: scoped("webhooks"),
  params: idParams,
  query: pageQuery(serialInput),
  response: pageSchema(deliverySchema),
  handle: ({ caller, params, query }) => listDeliveries(caller.address, params.id, query),
});
