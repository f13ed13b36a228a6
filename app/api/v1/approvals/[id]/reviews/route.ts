import { decidedIntentSchema, reviewInput } from "@/lib/core/agents/intent";
import { SealstoneError } from "@/lib/core/errors";
import { idParams } from "@/lib/core/values/schemas";
import { review } from "@/lib/server/agents/approvals";
import { bearerToken } from "@/lib/server/platform/http/bearer";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Approve or reject, with a reviewer's signature",
  quota: { name: "reviews", limit: 600, seconds: 60 },
  params: idParams,
  body: reviewInput,
  response: decidedIntentSchema,
  handle({ request, params, body }) {
    if (bearerToken(request))
      throw new SealstoneError("Forbidden", "An API key cannot review. A reviewer signs with a wallet.");
    return review(params.id, body);
  },
});
