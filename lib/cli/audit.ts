import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { verifyAuditLog } from "@/lib/chain/verifier/verify-audit-log";
import { SealstoneError } from "@/lib/core/errors";
import { encodingOf } from "@/lib/core/text/decode";
import { formatTime } from "@/lib/core/text/format";
import { verdictLabels } from "@/lib/core/verdicts/verdict-sentence";
import { send, unreachable } from "@/lib/sdk/http";
import { unreadableFile } from "./files";
import { type CommonOptions, plain, printJson, statusOfVerdict } from "./output";
import { chainAccess, connect } from "./site";

const MAX_LINE_LENGTH = 4 * 1024 ** 2;

export async function exportLog(options: CommonOptions & { anchored?: boolean }): Promise<void> {
  const client = connect(options).options;
  const response = await send(client, "/audit/export", { query: { anchored: options.anchored } }).catch(
    (error: unknown) => {
      throw error instanceof SealstoneError ? error : unreachable(client, error);
    },
  );
  await pipeline(response.body as AsyncIterable<Uint8Array>, process.stdout);
}

export async function verifyLog(
  file: string,
  options: CommonOptions & { rpc?: string; head?: string; account?: string },
): Promise<void> {
  async function rpcUrl(chainId: number): Promise<string | undefined> {
    return (await chainAccess(chainId, options)).rpcUrl;
  }
  const result = await verifyAuditLog({
    lines: linesOf(file),
    rpcUrl,
    head: options.head,
    account: options.account,
  });
  process.exitCode = statusOfVerdict(result.verdict);
  if (options.json) return printJson(result);
  console.log(plain(`${verdictLabels[result.verdict]}: ${result.summary}`));
  console.log(`The log of ${result.account}`);
  for (const { seq, hash, existedAt } of result.anchored)
    console.log(`  entry ${seq}, anchored ${formatTime(existedAt)}, head ${hash}`);
}

/** In flat memory, and in whichever Unicode encoding a shell's redirection has saved it. */
async function* linesOf(file: string): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let rest = "";
  try {
    for await (const chunk of (file === "-"
      ? process.stdin
      : createReadStream(file)) as AsyncIterable<Buffer>) {
      decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true });
      const lines = (rest + decoder.decode(chunk, { stream: true })).split(/\r*\n|\r(?=[^\r\n])/);
      rest = lines.pop() ?? "";
      if (rest.length > MAX_LINE_LENGTH)
        throw new Error("it is not an audit log, whose lines are far shorter");
      yield* lines;
    }
    rest += decoder?.decode() ?? "";
  } catch (cause) {
    if (cause instanceof TypeError)
      throw new SealstoneError(
        "InvalidInput",
        "This is not an audit log: it is not text in UTF-8 or UTF-16.",
        { cause },
      );
    throw unreadableFile(file, cause);
  }
  yield rest;
}
