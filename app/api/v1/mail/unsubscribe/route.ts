import { z } from "zod";
import { tokenQuery } from "@/lib/core/notifications/notification";
import { allowMailAgain, unsubscribe } from "@/lib/server/notifications/links";
import { route } from "@/lib/server/platform/http/route";

const response = z.object({ unsubscribed: z.boolean() });

export const GET = route({
  summary: "Go to the page that unsubscribes, for a mail program that only opens the link",
  query: tokenQuery,
  response: "text/plain",
  status: 303,
  handle: ({ query }) =>
    new Response(null, {
      status: 303,
      headers: { location: `/mail/unsubscribe?${new URLSearchParams(query)}` },
    }),
});

export const POST = route({
  summary: "Unsubscribe in one click (RFC 8058)",
  query: tokenQuery,
  response,
  async handle({ query }) {
    await unsubscribe(query.token);
    return { unsubscribed: true };
  },
});

export const DELETE = route({
  summary: "Let an address that has unsubscribed be asked to confirm again",
  query: tokenQuery,
  response,
  async handle({ query }) {
    await allowMailAgain(query.token);
    return { unsubscribed: false };
  },
});
