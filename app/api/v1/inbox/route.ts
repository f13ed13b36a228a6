import { z } from "zod";
import { inboxSchema, policySchema } from "@/lib/core/messages/message";
import { scoped } from "@/lib/server/agents/auth";
import { getInbox, setPolicy } from "@/lib/server/messages/inbox";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "Read who may write to me, who asks to, my groups and my unread count",
  auth: scoped("messages"),
  response: inboxSchema,
  handle: ({ caller }) => getInbox(caller.address),
});

export const PUT = route({
  summary: "Set who may write to me",
  auth: scoped("messages"),
  body: z.object({ policy: policySchema }),
  response: inboxSchema,
  handle: ({ caller, body }) => setPolicy(caller.address, body.policy),
});
