import { z } from "zod";
import { MAX_ARGUMENT_BYTES } from "@/lib/core/agents/tool-call";
import { idParams } from "@/lib/core/values/schemas";
import { showArguments } from "@/lib/server/agents/arguments";
import { scoped } from "@/lib/server/agents/auth";
import { route } from "@/lib/server/platform/http/route";

export const PUT = route({
  summary: "Show the reviewers a tool call's arguments",
  auth: scoped("intents"),
  params: idParams,
  body: z.object({
    arguments: z.string().describe("The JSON whose RFC 8785 hash is `payload.argumentsHash`."),
  }),
  maxBodyBytes: 2 * MAX_ARGUMENT_BYTES + 1024,
  response: z.object({ id: z.string() }),
  async handle({ caller, params: { id }, body, spend }) {
    await showArguments(caller, id, body.arguments, spend);
    return { id };
  },
});
