import { z } from "zod";
import { deviceSchema } from "@/lib/core/messages/device";
import { addressInput, pageSchema } from "@/lib/core/schemas";
import { route } from "@/lib/server/http/route";
import { activeDevices } from "@/lib/server/messages/devices";

export const GET = route({
  summary: "Look up an address's devices. Check each signature before you encrypt",
  params: z.object({ address: addressInput }),
  response: pageSchema(deviceSchema),
  handle: async ({ params }) => ({ items: await activeDevices([params.address]), nextCursor: null }),
});
