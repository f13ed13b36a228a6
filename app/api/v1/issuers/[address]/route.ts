import { z } from "zod";
import { issuerSchema } from "@/lib/core/issuers/issuer";
import { addressInput } from "@/lib/core/values/schemas";
import { getIssuer } from "@/lib/server/issuers/get-issuer";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "Get what is known of an issuer",
  params: z.object({ address: addressInput }),
  response: issuerSchema,
  handle: ({ params }) => getIssuer(params.address),
});
