import { emailInput, notificationSettingsSchema } from "@/lib/core/notifications/notification";
import { signedIn } from "@/lib/server/accounts/auth";
import { spendOnConfirmation } from "@/lib/server/notifications/confirmation-limits";
import { removeEmail, setEmail } from "@/lib/server/notifications/email";
import { getSettings } from "@/lib/server/notifications/settings";
import { clientAddress } from "@/lib/server/platform/http/client-address";
import { route } from "@/lib/server/platform/http/route";

export const PUT = route({
  summary: "Set my email address, and send it a link to confirm",
  auth: signedIn,
  idempotent: true,
  body: emailInput,
  response: notificationSettingsSchema,
  async handle({ request, caller: { address }, body, spend }) {
    await setEmail(address, body.email, () => spendOnConfirmation(spend, address, clientAddress(request)));
    return getSettings(address);
  },
});

export const DELETE = route({
  summary: "Remove my email address",
  auth: signedIn,
  response: notificationSettingsSchema,
  async handle({ caller }) {
    await removeEmail(caller.address);
    return getSettings(caller.address);
  },
});
