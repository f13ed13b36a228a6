import { approvalRequestSchema } from "@/lib/core/agents/intent";
import { idParams } from "@/lib/core/values/schemas";
import { getApproval } from "@/lib/server/agents/approvals";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "Read what an approval asks for",
  params: idParams,
  response: approvalRequestSchema,
  handle: ({ params }) => getApproval(params.id),
});
