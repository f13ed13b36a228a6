import { agentSchema } from "@/lib/core/agents/grant";
import { pageSchema } from "@/lib/core/values/schemas";
import { signedIn } from "@/lib/server/accounts/auth";
import { listAgents } from "@/lib/server/agents/grants";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "List my keys that have a grant, with their budgets and trust",
  auth: signedIn,
  response: pageSchema(agentSchema),
  handle: ({ caller }) => listAgents(caller.address),
});
