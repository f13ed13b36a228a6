import { createWriteStream } from "node:fs";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { verifyBundle } from "@/lib/chain/verifier/verify-bundle";
import { parseProofOfDelivery, verifyDelivery } from "@/lib/chain/verifier/verify-delivery";
import { assertBundleSize } from "@/lib/core/bundles/bundle";
import { isSealstoneError } from "@/lib/core/errors";
import type { Verdict } from "@/lib/core/proofs/proof";
import { decodeText } from "@/lib/core/text/decode";
import { formatBytes } from "@/lib/core/text/format";
import { verdictLabels } from "@/lib/core/verdicts/verdict-sentence";
import type { Incoming, Messenger, Opened } from "@/lib/sdk/messages/messenger";
import { type DeviceOptions, openMessenger } from "./devices";
import { exitStatus, plain, printJson, progressLine, report, statusOfVerdict } from "./output";
import { readWhole } from "./readings";
import { chainAccess } from "./site";
import { accountFor } from "./wallet";

interface InboxOptions extends DeviceOptions {
  after?: string;
  save?: string;
  acknowledge?: boolean;
}

interface Received {
  id: string;
  cursor: string;
  from: string;
  text?: string;
  file?: { name: string; size: number; hash: string; savedAs?: string; verdict?: Verdict };
  problem?: string;
}

export async function inbox(options: InboxOptions): Promise<void> {
  const messenger = await openMessenger(options);
  const all: Received[] = [];
  for await (const incoming of messenger.incoming({ after: options.after })) {
    const received = await receive(messenger, incoming, options);
    all.push(received);
    if (!options.json) print(received);
  }
  if (options.json) printJson(all);
  report(all.length > 0 ? `For only newer ones, pass --after ${all.at(-1)?.cursor}` : "No messages.");
}

async function receive(
  messenger: Messenger,
  { message, cursor, content, problem }: Incoming,
  options: InboxOptions,
): Promise<Received> {
  const head = { id: message.id, cursor, from: message.from };
  try {
    if (problem) throw problem;
    const opened = { message, content };
    const saved =
      content.file && options.save ? await saveFile(messenger, opened, options.save, options) : undefined;
    // Nobody should sign for a file that they have not got.
    if (options.acknowledge && (saved || !content.file))
      await messenger.acknowledge(opened, accountFor(messenger.keys.chainId));
    await messenger.markRead(message);
    const file = content.file && {
      name: content.file.name,
      size: content.file.size,
      hash: content.file.hash,
      ...saved,
    };
    return { ...head, text: content.text, file };
  } catch (error) {
    if (!isSealstoneError(error) || error.temporary) throw error;
    if (error.code === "HashMismatch") process.exitCode = exitStatus.no;
    if (error.code === "InvalidInput") process.exitCode ||= exitStatus.couldNotTell;
    return { ...head, problem: error.message };
  }
}

async function saveFile(
  messenger: Messenger,
  opened: Opened,
  folder: string,
  options: InboxOptions,
): Promise<{ savedAs: string; verdict?: Verdict }> {
  const { file, bundle } = opened.content;
  // The name is a stranger's. It must not leave the message's own folder, or hide there.
  const name = file?.name.replace(/[\\/:\p{Cc}\p{Cf}]|^\./gu, "_").slice(-60) || "file";
  const savedAs = path.join(folder, opened.message.id.replace(/\W/g, "_"), name);
  await mkdir(path.dirname(savedAs), { recursive: true });
  const progress = progressLine(`Receiving ${name}`);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    let done = 0;
    for await (const chunk of messenger.readFile(opened)) {
      progress.update((done += chunk.length) / (file?.size ?? 1));
      yield chunk;
    }
  }
  try {
    await pipeline(chunks(), createWriteStream(`${savedAs}.part`, { mode: 0o600 }));
    await rename(`${savedAs}.part`, savedAs);
  } finally {
    progress.end();
    await rm(`${savedAs}.part`, { force: true });
  }
  if (!bundle) return { savedAs };
  await writeFile(`${savedAs}.sealstone.json`, JSON.stringify(bundle, null, 2));
  const { verdict } = await verifyBundle({
    bundle,
    hash: file?.hash,
    ...(await chainAccess(Number(bundle.chainId), options)),
  });
  process.exitCode ||= statusOfVerdict(verdict);
  return { savedAs, verdict };
}

function print({ id, from, text = "", file, problem }: Received): void {
  const proof = file?.verdict ? `. Its proof: ${verdictLabels[file.verdict]}` : "";
  const attached =
    file &&
    `${file.savedAs ? `Saved ${file.savedAs}` : `Attached: ${file.name}`} (${formatBytes(file.size)})${proof}`;
  const lines = [...(text ? text.split(/\r?\n/).map((line) => `> ${line}`) : []), attached, problem].flatMap(
    (line) => (line ? `  ${plain(line)}` : []),
  );
  console.log([plain(`${id} from ${from}`), ...lines].join("\n"));
}

export async function exportDelivery(id: string, recipient: string, options: DeviceOptions): Promise<void> {
  const messenger = await openMessenger(options);
  printJson(await messenger.proofOfDelivery(await messenger.open(await messenger.get(id.trim())), recipient));
}

export async function checkDelivery(file: string, options: DeviceOptions): Promise<void> {
  const proof = parseProofOfDelivery(decodeText(await readWhole(file, assertBundleSize), file));
  const result = await verifyDelivery(proof, (await chainAccess(proof.bundle.chainId, options)).rpcUrl);
  process.exitCode = statusOfVerdict(result.verdict);
  if (options.json) return printJson(result);
  console.log(`${verdictLabels[result.verdict]}: ${result.summary}`);
  const { from, text, fileName, fileHash } = result.received ?? {};
  if (from)
    console.log(
      [
        `From ${from}`,
        `Text: ${JSON.stringify(text)}`,
        ...(fileHash ? [`File: ${JSON.stringify(fileName)}, SHA-256 ${fileHash}`] : []),
      ]
        .map(plain)
        .join("\n"),
    );
}
