import { idParams } from "@/lib/core/values/schemas";
import { getApproval } from "@/lib/server/agents/approvals";
import { route } from "@/lib/server/platform/http/route";
import { qrSvg } from "@/lib/server/platform/qr";

export const GET = route({
  summary: "The QR code of an approval's link",
  params: idParams,
  response: "image/svg+xml",
  async handle({ params }) {
    const { approvalUrl = "" } = await getApproval(params.id);
    return new Response(await qrSvg(approvalUrl), { headers: { "content-type": "image/svg+xml" } });
  },
});
