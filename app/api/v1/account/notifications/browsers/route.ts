import { browserInput, notificationSettingsSchema } from "@/lib/core/notifications/notification";
import { signedIn } from "@/lib/server/accounts/auth";
import { addBrowser } from "@/lib/server/notifications/browsers";
import { getSettings } from "@/lib/server/notifications/settings";
import { route } from "@/lib/server/platform/http/route";

export const POST = route({
  summary: "Add a browser's push subscription",
  auth: signedIn,
  idempotent: true,
  quota: { name: "new browsers", limit: 60, seconds: 3_600 },
  body: browserInput,
  response: notificationSettingsSchema,
  status: 201,
  async handle({ caller, body }) {
    await addBrowser(caller.address, body);
    return getSettings(caller.address);
  },
});
