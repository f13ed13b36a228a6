import { diagnosisSchema } from "@/lib/core/site/doctor";
import { admin } from "@/lib/server/accounts/auth";
import { diagnose } from "@/lib/server/doctor/doctor";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "Try each configured part, as `sealstone doctor` does",
  auth: admin,
  response: diagnosisSchema,
  handle: diagnose,
});
