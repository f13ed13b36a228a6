import { recordVerificationSchema } from "@/lib/core/proofs/proof";
import { recordQuestionSchema } from "@/lib/core/records/requests";
import { addressInput } from "@/lib/core/values/schemas";
import { clientAddress } from "@/lib/server/platform/http/client-address";
import { route } from "@/lib/server/platform/http/route";
import { verifyRecord } from "@/lib/server/records/verify";

export const POST = route({
  summary: "Find records by their fields, and verify them",
  quota: { name: "record verifications", limit: 120, seconds: 60 },
  body: recordQuestionSchema.extend({
    issuer: addressInput.optional().describe("Accept only this issuer's records."),
  }),
  response: recordVerificationSchema,
  handle: ({ body, spend, request }) => verifyRecord(body, spend, clientAddress(request)),
});
