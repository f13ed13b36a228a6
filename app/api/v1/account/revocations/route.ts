import { z } from "zod";
import { ownRevocationsSchema, revokedProofSchema } from "@/lib/core/stamps/stamp";
import { signedIn } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/platform/http/route";
import { revokeOwn } from "@/lib/server/stamps/revoke";

export const POST = route({
  summary: "Revoke my stamps and records, with no secret",
  auth: signedIn,
  body: ownRevocationsSchema,
  maxBodyBytes: 1024 ** 2,
  response: z.object({ items: z.array(revokedProofSchema) }),
  handle: async ({ caller, body }) => ({ items: await revokeOwn(caller.address, body) }),
});
