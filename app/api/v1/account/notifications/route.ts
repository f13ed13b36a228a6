import { notificationSettingsSchema, topicsInput } from "@/lib/core/notifications/notification";
import { signedIn } from "@/lib/server/accounts/auth";
import { chooseTopics, getSettings } from "@/lib/server/notifications/settings";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "Get my notifications' topics, address and browsers",
  auth: signedIn,
  response: notificationSettingsSchema,
  handle: ({ caller }) => getSettings(caller.address),
});

export const PUT = route({
  summary: "Choose what I am notified of",
  auth: signedIn,
  quota: { name: "changes of topics", limit: 300, seconds: 3_600 },
  body: topicsInput,
  response: notificationSettingsSchema,
  async handle({ caller, body }) {
    await chooseTopics(caller.address, body.topics);
    return getSettings(caller.address);
  },
});
