import { z } from "zod";
import { workOffDueJobs } from "@/lib/server/background";
import { workerSecret } from "@/lib/server/http/bearer";
import { route } from "@/lib/server/http/route";

export const POST = route({
  summary: "Work off the jobs that are due",
  auth: workerSecret,
  response: z.object({ jobs: z.number() }),
  handle: async () => ({ jobs: await workOffDueJobs() }),
});
