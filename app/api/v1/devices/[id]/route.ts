import { deviceSchema } from "@/lib/core/messages/device";
import { idParams } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { revokeDevice } from "@/lib/server/messages/devices";
import { route } from "@/lib/server/platform/http/route";

export const DELETE = route({
  summary: "Revoke a device",
  auth: scoped("messages"),
  params: idParams,
  response: deviceSchema,
  handle: ({ caller, params }) => revokeDevice(caller.address, params.id),
});
