import { sessionSchema } from "@/lib/core/values/schemas";
import { closeSession } from "@/lib/server/accounts/sessions";
import { assertOwnOrigin } from "@/lib/server/platform/http/origin";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "End the session",
  auth: assertOwnOrigin,
  response: sessionSchema,
  async handle({ request, headers }) {
    headers.set("set-cookie", await closeSession(request));
    return { address: null };
  },
});
