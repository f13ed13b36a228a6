import { z } from "zod";
import { serialInput } from "@/lib/core/schemas";
import { scoped } from "@/lib/server/accounts/auth";
import { eventStream } from "@/lib/server/events/stream";
import { parse, route } from "@/lib/server/http/route";

export const GET = route({
  summary: "Stream my events, and resume after the header Last-Event-ID",
  auth: scoped("events"),
  query: z.object({
    after: serialInput.optional().describe("Where to start without that header. 0 is the log's beginning."),
  }),
  response: "text/event-stream",
  handle: ({ request, caller, query }) =>
    eventStream({
      account: caller.address,
      after: parse(serialInput.optional(), request.headers.get("last-event-id") || query.after),
      authenticate: () => scoped("events")(request),
    }),
});
