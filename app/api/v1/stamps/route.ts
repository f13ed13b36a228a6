import { z } from "zod";
import { stampReceiptSchema, stampRequestSchema } from "@/lib/core/stamps/stamp";
import { maybeScoped } from "@/lib/server/agents/auth";
import { route } from "@/lib/server/platform/http/route";
import { createStamps } from "@/lib/server/stamps/intake";
import { spendOnStamps } from "@/lib/server/stamps/quotas";

export const POST = route({
  summary: "Timestamp hashes for free",
  auth: maybeScoped("stamps"),
  idempotent: true,
  body: stampRequestSchema,
  maxBodyBytes: 2 * 1024 ** 2,
  response: z.object({ items: z.array(stampReceiptSchema) }),
  status: 202,
  intent: ({ hashes, urgent, unlisted }) => ({
    amount: hashes.length,
    shown: { firstHashes: hashes.slice(0, 10), urgent, unlisted },
  }),
  async handle({ caller, body, spend, headers }) {
    await spendOnStamps(spend, caller, body.hashes.length, body.urgent);
    // The answer is mostly hashes, which take longer to compress than to send.
    headers.set("cache-control", "no-store, no-transform");
    const secret = body.secrets ?? body.secret;
    return {
      items: await createStamps({ ...body, secret, issuer: caller?.address, keyId: caller?.key?.id }),
    };
  },
});
