// All encryption is age's. This only says what goes into it, and what must hold of what comes out.
import { Decrypter, Encrypter, generateHybridIdentity, identityToRecipient } from "age-encryption";
import { createSHA256 } from "hash-wasm";
import { recoverMessageAddress } from "viem";
import { signMessage } from "viem/accounts";
import { isSealstoneError, SealstoneError } from "@/lib/core/errors";
import { type Content, contentSchema } from "@/lib/core/messages/content";
import type { Device, DeviceKeys } from "@/lib/core/messages/device";
import { type Message, PART_BYTES } from "@/lib/core/messages/message";
import { parseStrictJson } from "@/lib/core/text/strict-json";
import { canonicalHash } from "@/lib/core/values/canonical";
import type { Hex } from "@/lib/core/values/hash";

type Chunks = AsyncIterable<Uint8Array>;

export async function sealContent(
  content: Content,
  { signingKey }: DeviceKeys,
  devices: Device[],
): Promise<Uint8Array> {
  const signature = await signMessage({ message: { raw: canonicalHash(content) }, privateKey: signingKey });
  const encrypter = new Encrypter();
  for (const { recipient } of devices) encrypter.addRecipient(recipient);
  return encrypter.encrypt(JSON.stringify({ content, signature }));
}

/** Decrypts a message, and holds all that the server says of it against what its sender signed. */
export async function openContent(
  ciphertext: Uint8Array,
  message: Message,
  keys: DeviceKeys,
): Promise<Content> {
  const plain = await decrypterOf(keys.identity)
    .decrypt(ciphertext, "text")
    .catch((cause: Error) => {
      if (!/no identity matched/.test(cause.message)) throw altered("message", cause);
      throw new SealstoneError(
        "Forbidden",
        "This message was not encrypted for this device. Open it on one that you had when it was sent.",
      );
    });
  try {
    const sealed = parseStrictJson(plain, "The message", { verbatim: "details" }) as {
      content: unknown;
      signature: Hex;
    };
    const content = contentSchema.parse(sealed.content);
    const hash = canonicalHash(content);
    const agrees =
      (await recoverMessageAddress({ message: { raw: hash }, signature: sealed.signature })) ===
        message.senderDevice.signer &&
      hash === message.contentHash &&
      content.id === message.id &&
      content.from === message.from &&
      content.replyTo === message.replyTo &&
      content.to.toSorted().join() === message.to.toSorted().join() &&
      [content.from, ...content.to].includes(keys.owner);
    if (!agrees) throw new Error("The signed content differs from the envelope.");
    return content;
  } catch (cause) {
    throw altered("message", cause);
  }
}

/** A file gets a key of its own, which travels in the message. So it is stored once, whatever the number of devices. */
export async function sealFile(
  chunks: Chunks,
  size: number,
): Promise<{ identity: string; bytes: number; parts: Chunks }> {
  const identity = await generateHybridIdentity();
  const encrypter = new Encrypter();
  encrypter.addRecipient(await identityToRecipient(identity));
  const sealed = await encrypter.encrypt(streamOf(chunks));
  return { identity, bytes: sealed.size(size), parts: inParts(chunksOf(sealed)) };
}

/** Nothing that it yields counts until it has ended without an error: only then is the hash known. */
export async function* openFile(
  parts: Chunks,
  file: NonNullable<Content["file"]>,
): AsyncGenerator<Uint8Array> {
  const sha256 = await createSHA256();
  try {
    for await (const chunk of chunksOf(await decrypterOf(file.identity).decrypt(streamOf(parts)))) {
      sha256.update(chunk);
      yield chunk;
    }
  } catch (cause) {
    throw isSealstoneError(cause) || (cause as Error).name === "AbortError" ? cause : altered("file", cause);
  }
  if ((`0x${sha256.digest()}` as Hex) !== file.hash) throw altered("file");
}

function altered(what: string, cause?: unknown): SealstoneError {
  return new SealstoneError(
    "HashMismatch",
    `This ${what} is not as its sender signed it, so it is refused.`,
    { cause },
  );
}

function decrypterOf(identity: string): Decrypter {
  const decrypter = new Decrypter();
  decrypter.addIdentity(identity);
  return decrypter;
}

/** Each part is a view of the same buffer, valid until the next is asked for. */
async function* inParts(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const part = new Uint8Array(PART_BYTES);
  let filled = 0;
  for await (let chunk of chunks) {
    while (filled + chunk.length >= PART_BYTES) {
      part.set(chunk.subarray(0, PART_BYTES - filled), filled);
      [chunk, filled] = [chunk.subarray(PART_BYTES - filled), 0];
      yield part;
    }
    part.set(chunk, filled);
    filled += chunk.length;
  }
  if (filled > 0) yield part.subarray(0, filled);
}

// Not every browser has `ReadableStream.from`, or can iterate over a stream.
function streamOf(chunks: Chunks): ReadableStream<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(stream) {
      const { done, value } = await iterator.next();
      if (done) stream.close();
      else stream.enqueue(value);
    },
  });
}

async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}
