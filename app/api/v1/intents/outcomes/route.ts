import { z } from "zod";
import { outcomeInput } from "@/lib/core/agents/intent";
import { isSealstoneError } from "@/lib/core/errors";
import { OUTCOMES_PER_REQUEST } from "@/lib/core/values/limits";
import { idParams } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { reportOutcomes } from "@/lib/server/agents/outcomes";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Report how many allowed actions went",
  auth: scoped("intents"),
  body: z.object({ items: z.array(outcomeInput.extend(idParams.shape)).min(1).max(OUTCOMES_PER_REQUEST) }),
  maxBodyBytes: 1024 ** 2,
  response: z.object({
    refused: z.array(z.object({ id: z.string(), detail: z.string() })).describe("The others are logged."),
  }),
  async handle({ caller, body: { items } }) {
    const answers = await reportOutcomes(caller, items);
    const refused = items.flatMap(({ id }, at) => {
      const answer = answers[at];
      return isSealstoneError(answer) ? { id, detail: answer.message } : [];
    });
    return { refused };
  },
});
