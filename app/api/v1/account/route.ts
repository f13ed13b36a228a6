import { z } from "zod";
import { whatRemains } from "@/lib/core/accounts/erasure";
import { signedIn } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/platform/http/route";
import { eraseAccount } from "@/lib/server/wiring/my-data";

export const DELETE = route({
  summary: "Erase all of my data that is not on the chain",
  auth: signedIn,
  body: z.object({ confirm: z.literal("erase") }),
  response: z.object({ remains: z.array(z.string()) }),
  async handle({ caller }) {
    await eraseAccount(caller.address);
    return { remains: whatRemains };
  },
});
