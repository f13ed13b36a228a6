import { z } from "zod";
import { serialInput } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { eventStream } from "@/lib/server/events/stream";
import { parse, route } from "@/lib/server/platform/http/route";
import { actOnIndexed, followClosely } from "@/lib/server/wiring/follow-chain";

export const GET = route({
  summary: "Stream my events, and resume after the header Last-Event-ID",
  auth: scoped("events"),
  query: z.object({
    after: serialInput.optional().describe("Where to start without that header. 0 is the log's beginning."),
  }),
  response: "text/event-stream",
  async handle({ request, caller, query }) {
    await actOnIndexed();
    return eventStream({
      account: caller.address,
      after: parse(serialInput.optional(), request.headers.get("last-event-id") || query.after),
      authenticate: () => scoped("events")(request),
      whileOpen: followClosely,
    });
  },
});
