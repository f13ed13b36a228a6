import { z } from "zod";
import { deviceSchema } from "@/lib/core/messages/device";
import { addressInput, pageSchema } from "@/lib/core/values/schemas";
import { activeDevices } from "@/lib/server/messages/devices";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "Look up an address's devices. Check each signature before you encrypt",
  params: z.object({ address: addressInput }),
  response: pageSchema(deviceSchema),
  handle: async ({ params }) => ({ items: await activeDevices([params.address]), nextCursor: null }),
});
