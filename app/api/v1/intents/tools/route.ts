import { z } from "zod";
import { toolHashesInput } from "@/lib/core/agents/tool-call";
import { SealstoneError } from "@/lib/core/errors";
import { scoped } from "@/lib/server/agents/auth";
import { changedTools } from "@/lib/server/agents/known-tools";
import { readStanding } from "@/lib/server/agents/standing";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Compare tools with those that the key's grant knows, and note the new ones",
  auth: scoped("intents"),
  quota: { name: "lists of tools", limit: 600, seconds: 60 },
  body: z.object({ tools: toolHashesInput }),
  maxBodyBytes: 1024 ** 2,
  response: z.object({ changed: z.array(z.string()).describe("Their actions.") }),
  async handle({ caller: { key }, body }) {
    if (!key)
      throw new SealstoneError("Unauthenticated", "Tools are listed with an API key, not with a session.");
    const { grantHash } = await readStanding(key.id, new Date());
    return { changed: await changedTools(key.id, grantHash, body.tools) };
  },
});
