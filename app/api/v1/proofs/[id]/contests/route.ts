import { contestInput, contestSchema } from "@/lib/core/site/contest";
import { idParams, pageSchema } from "@/lib/core/values/schemas";
import { signedIn } from "@/lib/server/accounts/auth";
import { accountContests, networkContests, openContest, ownContests } from "@/lib/server/contests/contests";
import { clientAddress } from "@/lib/server/platform/http/client-address";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "List my contests of a proof, newest first",
  auth: signedIn,
  params: idParams,
  response: pageSchema(contestSchema),
  handle: ({ caller, params }) => ownContests(params.id, caller.address),
});

export const POST = route({
  summary: "Contest a proof",
  idempotent: true,
  auth: signedIn,
  params: idParams,
  body: contestInput,
  response: contestSchema,
  status: 201,
  handle: ({ request, caller, params, body, spend }) =>
    openContest(params.id, caller.address, body.reason, async () => {
      await spend(accountContests);
      await spend(networkContests, 1, clientAddress(request));
    }),
});
