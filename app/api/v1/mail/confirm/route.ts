import { z } from "zod";
import { tokenQuery } from "@/lib/core/notifications/notification";
import { confirmEmail } from "@/lib/server/notifications/links";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Confirm an email address",
  query: tokenQuery,
  response: z.object({ confirmed: z.boolean() }),
  async handle({ query }) {
    await confirmEmail(query.token);
    return { confirmed: true };
  },
});
