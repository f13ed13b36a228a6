import { z } from "zod";
import { signedIn } from "@/lib/server/accounts/auth";
import { sendTest } from "@/lib/server/notifications/settings";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Send a test to my address and browsers",
  auth: signedIn,
  idempotent: true,
  quota: { name: "test notifications", limit: 10, seconds: 86_400 },
  response: z.object({ queued: z.literal(true) }),
  status: 202,
  async handle({ caller }) {
    await sendTest(caller.address);
    return { queued: true as const };
  },
});
