import { sessionSchema } from "@/lib/core/values/schemas";
import { maybeSignedIn } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "Say who is signed in",
  auth: maybeSignedIn,
  response: sessionSchema,
  handle: ({ caller }) => ({ address: caller?.address ?? null }),
});
