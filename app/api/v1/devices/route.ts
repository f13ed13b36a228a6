import { deviceInput, deviceSchema } from "@/lib/core/messages/device";
import { pageSchema } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { addDevice, ownDevices } from "@/lib/server/messages/devices";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "List my devices",
  auth: scoped("messages"),
  response: pageSchema(deviceSchema),
  handle: ({ caller }) => ownDevices(caller.address),
});

export const POST = route({
  summary: "Add a device, whose keys my wallet has signed",
  auth: scoped("messages"),
  idempotent: true,
  quota: { name: "new devices", limit: 100, seconds: 86_400 },
  body: deviceInput,
  response: deviceSchema,
  status: 201,
  handle: ({ caller, body }) => addDevice(caller.address, body),
});
