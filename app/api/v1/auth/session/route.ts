import { sessionSchema } from "@/lib/core/schemas";
import { maybeSignedIn } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/http/route";

export const GET = route({
  summary: "Say who is signed in",
  auth: maybeSignedIn,
  response: sessionSchema,
  handle: ({ caller }) => ({ address: caller?.address ?? null }),
});
