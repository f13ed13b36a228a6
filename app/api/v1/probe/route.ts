import { z } from "zod";
import { UPLOAD_CHUNK_BYTES } from "@/lib/core/values/limits";
import { probeStream } from "@/lib/server/doctor/public-address";
import { readBytes } from "@/lib/server/platform/http/body";
import { route } from "@/lib/server/platform/http/route";

const quota = { name: "probes", limit: 30, seconds: 60 };

export const GET = route({
  summary: "Get two events with a pause between them, to try a proxy",
  quota,
  response: "text/event-stream",
  handle: probeStream,
});

export const PATCH = route({
  summary: "Count the bytes of a body as large as an upload's piece, to try a proxy",
  quota,
  response: z.object({ bytes: z.number() }),
  handle: async ({ request }) => ({ bytes: (await readBytes(request, UPLOAD_CHUNK_BYTES)).length }),
});
