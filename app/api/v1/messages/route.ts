import { z } from "zod";
import { envelopeInput, messageIdInput, messageSchema } from "@/lib/core/messages/message";
import { pageQuery, pageSchema, serialInput } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { acceptMessage } from "@/lib/server/messages/accept";
import { listIncoming } from "@/lib/server/messages/read";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "List my incoming messages, oldest first",
  auth: scoped("messages"),
  query: pageQuery(serialInput).extend({
    after: serialInput.default("0").describe("The cursor of the last message that was handled."),
    replyTo: messageIdInput.optional(),
    intentId: z
      .string()
      .regex(/^\w{1,80}$/)
      .optional(),
  }),
  response: pageSchema(messageSchema),
  handle: ({ caller, query }) =>
    listIncoming(caller.address, { ...query, after: query.cursor ?? query.after }),
});

export const POST = route({
  summary: "Send an encrypted message",
  auth: scoped("messages"),
  idempotent: true,
  body: envelopeInput,
  maxBodyBytes: 4 * 1024 ** 2,
  response: messageSchema,
  status: 201,
  intent: ({ to, fileBytes }) => ({ amount: to.length, shown: { to, fileBytes } }),
  handle: ({ caller, body, spend }) => acceptMessage(caller.address, body, spend),
});
