import { z } from "zod";
import { hashInput, idParams } from "@/lib/core/values/schemas";
import { bundleOf } from "@/lib/server/evidence/bundle";
import { certificatePdf } from "@/lib/server/evidence/certificate";
import { getIssuer } from "@/lib/server/issuers/get-issuer";
import { network } from "@/lib/server/platform/chain/client";
import { download } from "@/lib/server/platform/http/download";
import { route } from "@/lib/server/platform/http/route";
import { getProof } from "@/lib/server/proofs/get-proof";
import { namedFile } from "@/lib/server/proofs/named-file";
import { situationOf } from "@/lib/server/proofs/situation";

export const GET = route({
  summary: "Download a proof's certificate, with its bundle attached",
  quota: { name: "certificates", limit: 300, seconds: 60 },
  params: idParams,
  query: z.object({
    hash: hashInput
      .optional()
      .describe("The file's hash, for a DigitalDocument whose file the site cannot name."),
  }),
  response: "application/pdf",
  async handle({ params, query }) {
    const proof = await getProof(params.id);
    const fileHash = await namedFile(proof, query.hash);
    const [bundle, issuer, situation] = await Promise.all([
      bundleOf(proof),
      getIssuer(proof.issuer),
      situationOf(proof, fileHash),
    ]);
    const pdf = await certificatePdf({
      proof,
      bundle,
      fileHash,
      situation,
      issuer,
      chainName: network().chainName,
      issuedAt: new Date(),
    });
    return download(new Uint8Array(pdf), "application/pdf", `proof-${proof.id}.pdf`);
  },
});
