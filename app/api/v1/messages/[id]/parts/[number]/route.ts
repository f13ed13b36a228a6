import { z } from "zod";
import { messageSchema, PART_BYTES } from "@/lib/core/messages/message";
import { idParams } from "@/lib/core/values/schemas";
import { scoped } from "@/lib/server/agents/auth";
import { acceptPart } from "@/lib/server/messages/accept";
import { readPart } from "@/lib/server/messages/receive";
import { readBytes } from "@/lib/server/platform/http/body";
import { download } from "@/lib/server/platform/http/download";
import { route } from "@/lib/server/platform/http/route";

const params = idParams.extend({ number: z.coerce.number().int().min(0).max(100) });

export const GET = route({
  summary: "Download a part of a message's ciphertext: 0 is the message, and the rest are its file",
  auth: scoped("messages"),
  params,
  response: "application/octet-stream",
  handle: async ({ caller, params: { id, number } }) =>
    download(
      (await readPart(caller.address, id, number)) as Uint8Array<ArrayBuffer>,
      "application/octet-stream",
      `part-${number}.age`,
    ),
});

export const PUT = route({
  summary: "Upload the next 4 MiB of a file's ciphertext, as the request's body",
  auth: scoped("messages"),
  params,
  response: messageSchema,
  intent: false,
  handle: async ({ request, caller, params: { id, number }, spend }) =>
    acceptPart(caller.address, id, number, await readBytes(request, PART_BYTES), spend),
});
