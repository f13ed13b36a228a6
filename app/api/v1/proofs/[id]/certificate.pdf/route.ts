import { idParams } from "@/lib/core/values/schemas";
import { bundleOf } from "@/lib/server/evidence/bundle";
import { certificatePdf } from "@/lib/server/evidence/certificate";
import { getIssuer } from "@/lib/server/issuers/get-issuer";
import { network } from "@/lib/server/platform/chain/client";
import { download } from "@/lib/server/platform/http/download";
import { route } from "@/lib/server/platform/http/route";
import { getProof } from "@/lib/server/proofs/get-proof";

export const GET = route({
  summary: "Download a proof's certificate, with its bundle attached",
  quota: { name: "certificates", limit: 300, seconds: 60 },
  params: idParams,
  response: "application/pdf",
  async handle({ params }) {
    const proof = await getProof(params.id);
    const [bundle, issuer] = await Promise.all([bundleOf(proof), getIssuer(proof.issuer)]);
    const pdf = await certificatePdf({
      proof,
      bundle,
      issuer,
      chainName: network().chainName,
      issuedAt: new Date(),
    });
    return download(new Uint8Array(pdf), "application/pdf", `proof-${proof.id}.pdf`);
  },
});
