import { z } from "zod";
import { newNonce, signInQuota } from "@/lib/server/accounts/sign-in";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Get a nonce for one sign-in message",
  quota: signInQuota,
  response: z.object({ nonce: z.string() }),
  handle: async () => ({ nonce: await newNonce() }),
});
