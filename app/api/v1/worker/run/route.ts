import { z } from "zod";
import { workerSecret } from "@/lib/server/platform/http/bearer";
import { route } from "@/lib/server/platform/http/route";
import { workOffDueJobs } from "@/lib/server/wiring/background";

export const POST = route({
  summary: "Work off the jobs that are due",
  auth: workerSecret,
  response: z.object({ jobs: z.number() }),
  handle: async () => ({ jobs: await workOffDueJobs() }),
});
