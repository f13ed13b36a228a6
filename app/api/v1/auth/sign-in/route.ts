import { z } from "zod";
import { sessionSchema, signatureInput } from "@/lib/core/values/schemas";
import { openSession } from "@/lib/server/accounts/sessions";
import { acceptSignIn, signInQuota } from "@/lib/server/accounts/sign-in";
import { assertOwnOrigin } from "@/lib/server/platform/http/origin";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Sign in with a signed EIP-4361 message, and get the session's cookie",
  auth: assertOwnOrigin,
  quota: signInQuota,
  body: z.object({ message: z.string().max(4_096), signature: signatureInput }),
  response: sessionSchema,
  async handle({ body, headers }) {
    const { address, notAfter } = await acceptSignIn(body.message, body.signature);
    headers.set("set-cookie", await openSession(address, notAfter));
    return { address };
  },
});
