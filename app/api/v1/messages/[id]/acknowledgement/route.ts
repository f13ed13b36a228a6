import { z } from "zod";
import { messageSchema } from "@/lib/core/messages/message";
import { idParams, signatureInput } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { acknowledge } from "@/lib/server/messages/receive";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Acknowledge a message with my wallet's signature, which is stamped",
  auth: scoped("messages"),
  params: idParams,
  body: z.object({ signature: signatureInput }),
  response: messageSchema,
  handle: ({ caller, params, body, spend }) => acknowledge(caller.address, params.id, body.signature, spend),
});
