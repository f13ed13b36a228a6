import { z } from "zod";
import { admin } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/platform/http/route";
import { markRepaid } from "@/lib/server/publishing/debts";

const debt = z.object({ id: z.guid() });

export const POST = route({
  summary: "Note that a fee which was owed back has been repaid",
  auth: admin,
  idempotent: true,
  params: debt,
  response: debt,
  handle: ({ caller, params }) => markRepaid(params.id, caller.address).then(() => params),
});
