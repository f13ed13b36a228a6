import { z } from "zod";
import { admin } from "@/lib/server/accounts/auth";
import { retryJob } from "@/lib/server/admin/jobs";
import { route } from "@/lib/server/platform/http/route";

const job = z.object({ id: z.guid() });

export const POST = route({
  summary: "Run a stuck or failed job again",
  auth: admin,
  idempotent: true,
  params: job,
  response: job,
  status: 202,
  handle: ({ params }) => retryJob(params.id).then(() => params),
});
