import { z } from "zod";
import { inboxSchema, standingSchema } from "@/lib/core/messages/message";
import { addressInput } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { setStanding } from "@/lib/server/messages/inbox";
import { route } from "@/lib/server/platform/http/route";

export const PUT = route({
  summary: "Make an address a contact, block it, or forget it",
  auth: scoped("messages"),
  params: z.object({ address: addressInput }),
  body: z.object({ standing: standingSchema }),
  response: inboxSchema,
  handle: ({ caller, params, body }) => setStanding(caller.address, params.address, body.standing),
});
