import { z } from "zod";
import { decisionInput, decisionSchema } from "@/lib/core/site/contest";
import { admin } from "@/lib/server/accounts/auth";
import { contestIdInput, decide } from "@/lib/server/contests/decisions";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Decide a contest, or undo an earlier decision with a new one",
  idempotent: true,
  auth: admin,
  params: z.object({ id: contestIdInput }),
  body: decisionInput,
  response: decisionSchema,
  status: 201,
  handle: ({ caller, params, body }) => decide(params.id, caller.address, body),
});
