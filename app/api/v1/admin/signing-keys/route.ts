import { z } from "zod";
import { admin } from "@/lib/server/accounts/auth";
import { rotateSigningKey } from "@/lib/server/audit/signing-keys";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Sign receipts with a new key from now on",
  auth: admin,
  idempotent: true,
  response: z.object({ kid: z.string() }),
  status: 201,
  handle: rotateSigningKey,
});
