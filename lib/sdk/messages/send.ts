import { bytesToHex } from "viem";
import type { Bundle } from "@/lib/core/bundles/bundle";
import { quote, SealstoneError } from "@/lib/core/errors";
import { slicesOf } from "@/lib/core/files/blob-slices";
import { type Content, MAX_CONTENT_BYTES } from "@/lib/core/messages/content";
import type { Device, DeviceKeys } from "@/lib/core/messages/device";
import { type Inbox, MAX_FILE_BYTES, MAX_RECIPIENTS, type Message } from "@/lib/core/messages/message";
import { toBase64 } from "@/lib/core/text/base64";
import { exactJson } from "@/lib/core/text/exact-json";
import { parseAddress } from "@/lib/core/values/address";
import { canonicalHash } from "@/lib/core/values/canonical";
import type { Hex } from "@/lib/core/values/hash";
import { byteLength } from "@/lib/core/values/limits";
import type { SealstoneClient } from "../client";
import { hashFile } from "../hash-file";
import { callApi, type CallOptions, create } from "../http";
import { devicesOf } from "./devices";
import { sealContent, sealFile } from "./sealing";

/** A file that is not a `File`. `read` is called twice: to hash it, and to encrypt it. */
export interface FileSource {
  name: string;
  size: number;
  read: () => AsyncIterable<Uint8Array>;
}

export interface Draft {
  /** Addresses, or the names of saved groups. */
  to: string[];
  text?: string;
  file?: File | FileSource;
  /** The file's proof. */
  bundle?: Bundle;
  replyTo?: string;
  /** How long the server keeps it: 30 unless given. */
  days?: number;
  intent?: Content["intent"];
}

export interface SendOptions extends CallOptions {
  /** Hears the share of the file that is sent, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export interface Sender {
  client: SealstoneClient;
  keys: DeviceKeys;
  rpcUrl?: string;
}

export const randomHex = (): string => bytesToHex(crypto.getRandomValues(new Uint8Array(16))).slice(2);

export async function sendMessage(
  { client, keys, rpcUrl }: Sender,
  draft: Draft,
  { signal, onProgress }: SendOptions = {},
): Promise<Message> {
  const { text = "", bundle, replyTo, days, intent } = draft;
  if (!text.trim() && !draft.file && !bundle && !intent)
    throw new SealstoneError("InvalidInput", "Write something, or attach a file.");
  if (intent) exactJson(intent);
  const to = await resolveRecipients(client, draft.to);
  const file = draft.file && (await prepareFile(draft.file, bundle));
  const content: Content = {
    ...{ format: "sealstone-message", version: 1, id: `msg_${randomHex()}`, salt: randomHex() },
    ...{ from: keys.owner, to, replyTo: replyTo ?? null, text, file: file?.described, bundle, intent },
  };
  if (byteLength(JSON.stringify(content)) > MAX_CONTENT_BYTES)
    throw new SealstoneError(
      "TooLarge",
      "A message's text and details have at most 1 MiB. Attach a file instead.",
    );

  const devices: Device[] = [];
  for (const address of new Set([keys.owner, ...to]))
    devices.push(...(await devicesOf(client, address, { chainId: keys.chainId, rpcUrl })));
  if (!devices.some(({ id }) => id === keys.id))
    throw new SealstoneError(
      "Forbidden",
      "This device was revoked, or belongs to another site. Add a new one.",
    );
  const envelope = {
    ...{ id: content.id, to, replyTo, days, intentId: intent?.id, fileBytes: file?.bytes },
    ...{
      senderDeviceId: keys.id,
      deviceIds: devices.map(({ id }) => id),
      contentHash: canonicalHash(content),
    },
    ciphertext: toBase64(await sealContent(content, keys, devices)),
  };
  let message = await create<Message>(client.options, "/messages", envelope, { signal });

  let [number, sent] = [0, 0];
  for await (const body of file?.parts ?? []) {
    message = await callApi(client.options, `/messages/${content.id}/parts/${++number}`, {
      method: "PUT",
      body,
      repeatable: true,
      signal,
    });
    onProgress?.((sent += body.length) / message.fileBytes);
  }
  if (!message.sentAt)
    throw new SealstoneError(
      "InvalidInput",
      "The file changed while it was read, so nothing was delivered. Send it again.",
    );
  return message;
}

async function prepareFile(
  given: File | FileSource,
  bundle?: Bundle,
): Promise<Awaited<ReturnType<typeof sealFile>> & { described: Content["file"] }> {
  const { name, size } = given;
  if (size > MAX_FILE_BYTES)
    throw new SealstoneError("TooLarge", `A file has at most 256 MiB, and ${quote(name)} is larger.`);
  const read = "read" in given ? given.read : () => slicesOf(given);
  const hash = await hashFile(read());
  if (bundle && bundle.kind !== "record" && bundle.hash !== hash)
    throw new SealstoneError(
      "HashMismatch",
      `${quote(name)} is not the file of this proof, so nothing was sent.`,
    );
  const sealed = await sealFile(read(), size);
  return { ...sealed, described: { name, size, hash, identity: sealed.identity } };
}

export async function resolveRecipients(client: SealstoneClient, names: string[]): Promise<Hex[]> {
  const isAddress = (name: string): boolean => /^(0x[0-9a-z]*|[0-9a-f]{40})$/i.test(name.trim());
  const { groups = [] } = names.every(isAddress) ? {} : await callApi<Inbox>(client.options, "/inbox");
  const to = new Set(
    names.flatMap((name) => {
      if (isAddress(name)) return parseAddress(name);
      const group = groups.find((it) => it.name.toLowerCase() === name.trim().toLowerCase());
      if (!group)
        throw new SealstoneError(
          "InvalidInput",
          `${quote(name)} is neither an address nor one of your groups.`,
        );
      return group.members;
    }),
  );
  if (to.size === 0) throw new SealstoneError("InvalidInput", "Name at least one recipient.");
  if (to.size > MAX_RECIPIENTS)
    throw new SealstoneError("TooLarge", `A message has at most ${MAX_RECIPIENTS} recipients.`);
  return [...to];
}
