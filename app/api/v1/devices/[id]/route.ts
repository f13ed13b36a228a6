import { deviceSchema } from "@/lib/core/messages/device";
import { idParams } from "@/lib/core/schemas";
import { scoped } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/http/route";
import { revokeDevice } from "@/lib/server/messages/devices";

export const DELETE = route({
  summary: "Revoke a device",
  auth: scoped("messages"),
  params: idParams,
  response: deviceSchema,
  handle: ({ caller, params }) => revokeDevice(caller.address, params.id),
});
