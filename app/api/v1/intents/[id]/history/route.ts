import { idParams } from "@/lib/core/values/schemas";
import { signedIn } from "@/lib/server/accounts/auth";
import { historyOf, historySchema } from "@/lib/server/agents/history";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "Read an intent's entries in the log, and earlier intents like it",
  auth: signedIn,
  params: idParams,
  response: historySchema,
  handle: ({ caller, params }) => historyOf(caller, params.id),
});
