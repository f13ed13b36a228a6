import { z } from "zod";
import { decidedIntentSchema, intentRequestSchema } from "@/lib/core/agents/intent";
import { SealstoneError } from "@/lib/core/errors";
import { pageQuery, pageSchema } from "@/lib/core/values/schemas";
import { signedIn } from "@/lib/server/accounts/auth";
import { askIntent } from "@/lib/server/agents/ask";
import { scoped } from "@/lib/server/agents/auth";
import { listIntents } from "@/lib/server/agents/history";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "List the decisions on my keys' intents, newest first",
  auth: signedIn,
  query: pageQuery(z.string().regex(/^int_\w{32}$/, "Use the nextCursor of the page before.")).extend({
    waiting: z.stringbool().optional().describe("Only those that wait for approval."),
  }),
  response: pageSchema(decidedIntentSchema),
  handle: ({ caller, query }) => listIntents(caller.address, query),
});

export const POST = route({
  summary: "Ask whether the key's grant allows an action",
  auth: scoped("intents"),
  idempotent: true,
  body: intentRequestSchema,
  maxBodyBytes: 32 * 1024,
  response: decidedIntentSchema,
  handle({ caller: { address, key }, body }) {
    if (!key)
      throw new SealstoneError("Unauthenticated", "An intent is asked with an API key, not with a session.");
    return askIntent(address, key.id, body);
  },
});
