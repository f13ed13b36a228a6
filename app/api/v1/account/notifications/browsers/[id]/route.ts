import { notificationSettingsSchema } from "@/lib/core/notifications/notification";
import { idParams } from "@/lib/core/values/schemas";
import { signedIn } from "@/lib/server/accounts/auth";
import { removeBrowser } from "@/lib/server/notifications/browsers";
import { getSettings } from "@/lib/server/notifications/settings";
import { route } from "@/lib/server/platform/http/route";

export const DELETE = route({
  summary: "Stop pushing to a browser",
  auth: signedIn,
  params: idParams,
  response: notificationSettingsSchema,
  async handle({ caller, params }) {
    await removeBrowser(caller.address, params.id);
    return getSettings(caller.address);
  },
});
