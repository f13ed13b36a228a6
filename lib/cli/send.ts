import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import path from "node:path";
import { assertBundleSize, type Bundle, readBundle } from "@/lib/core/bundles/bundle";
import { SealstoneError } from "@/lib/core/errors";
import { deliveryWords, MAX_FILE_BYTES } from "@/lib/core/messages/message";
import type { SealstoneClient } from "@/lib/sdk/client";
import type { FileSource } from "@/lib/sdk/messages/send";
import { type DeviceOptions, openMessenger } from "./devices";
import { hashFile, unreadableFile } from "./files";
import { exitStatus, printJson, progressLine, report } from "./output";
import { readWhole } from "./readings";

interface SendOptions extends DeviceOptions {
  to: string[];
  text?: string;
  bundle?: string;
  replyTo?: string;
}

export async function send(file: string | undefined, options: SendOptions): Promise<void> {
  const messenger = await openMessenger(options);
  const source = file === undefined ? undefined : await sourceOf(file);
  const bundle = options.bundle
    ? await readBundle(await readWhole(options.bundle, assertBundleSize))
    : file
      ? await bundleFor(messenger.client, file)
      : undefined;
  const progress = progressLine("Sending");
  const draft = {
    to: options.to.flatMap((names) => names.split(/[,;]/)),
    text: options.text,
    file: source,
    bundle,
    replyTo: options.replyTo,
  };
  const message = await messenger.send(draft, { onProgress: progress.update }).finally(progress.end);
  if (options.json) printJson(message);
  else
    console.log(
      [
        message.id,
        ...message.deliveries.map(({ address, state }) => `  ${address}  ${deliveryWords[state]}`),
      ].join("\n"),
    );
  if (message.deliveries.some(({ state }) => state === "no-devices")) process.exitCode = exitStatus.no;
}

export async function sourceOf(file: string): Promise<FileSource> {
  const { size } = await stat(file).catch((cause: unknown) => Promise.reject(unreadableFile(file, cause)));
  if (size > MAX_FILE_BYTES)
    throw new SealstoneError("TooLarge", `A file has at most 256 MiB, and ${file} is larger.`);
  return { name: path.basename(file), size, read: () => createReadStream(file) };
}

/** The bundle of the file's leading proof on the site. */
export async function bundleFor(client: SealstoneClient, file: string): Promise<Bundle | undefined> {
  const { proofs } = await client.verify((await hashFile(file)).hash);
  const proof = proofs.find(({ kind, existedAt }) => kind !== "record" && existedAt);
  report(
    proof
      ? `With its proof ${proof.url}`
      : "The site has no proof of this file on the chain, so it goes without one.",
  );
  return proof && client.getBundle(proof.id);
}
