import { createHash, randomBytes } from "node:crypto";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

// The bytes are written by hand here, so that our own codec is not on both sides of a test.
const [SHA256, APPEND, PREPEND] = [0x08, 0xf0, 0xf1];
const PENDING = Buffer.from("0083dfe30d2ef90c8e", "hex");
const BITCOIN = Buffer.from("000588960d73d71901", "hex");
const sha256 = (bytes: Buffer) => createHash("sha256").update(bytes).digest();
const number = (value: number): number[] =>
  value < 128 ? [value] : [128 + (value % 128), ...number(value >> 7)];
const sized = (bytes: Buffer) => Buffer.concat([Buffer.from(number(bytes.length)), bytes]);

/** Joins random bytes of each size to a value in turn, and hashes it. */
function climb(value: Buffer, sizes: number[]) {
  const steps = sizes.map((size, at) => {
    const other = randomBytes(size);
    value = sha256(Buffer.concat(at % 2 ? [other, value] : [value, other]));
    return Buffer.concat([Buffer.of(at % 2 ? PREPEND : APPEND), sized(other), Buffer.of(SHA256)]);
  });
  return { value, steps: Buffer.concat(steps) };
}

/** A header with the least proof of work that there is. */
function mineHeader(merkleRoot: Buffer) {
  const header = Buffer.alloc(80);
  merkleRoot.copy(header, 36);
  header.writeUInt32LE(Math.floor(Date.now() / 1000), 68);
  header.writeUInt32LE(0x207fffff, 72);
  while (sha256(sha256(header)).readUInt8(31) >= 0x7f) header.writeUInt32LE(header.readUInt32LE(76) + 1, 76);
  return header;
}

/**
 * An OpenTimestamps calendar on loopback, with answers as long as real ones, and at `bitcoinUrl` an explorer of
 * its blocks. It keeps promises while `mining` is set. `fault` is "down", "garbage", "another calendar" or "false block".
 */
export async function startCalendar(firstHeight = 970_000) {
  const promised = new Map<string, Buffer | undefined>();
  const headers = new Map<number, Buffer>();
  const hashOf = (header: Buffer) => sha256(sha256(header)).reverse().toString("hex");

  function promise(digest: Buffer) {
    const { value, steps } = climb(digest, [16, 32, 32, 32, 12]);
    promised.set(value.toString("hex"), undefined);
    const named = calendar.fault === "another calendar" ? "http://127.0.0.1:1" : calendar.url;
    return Buffer.concat([steps, PENDING, sized(sized(Buffer.from(named)))]);
  }
  function keep(commitment: string) {
    if (!calendar.mining || !promised.has(commitment)) return undefined;
    if (promised.get(commitment)) return promised.get(commitment);
    // The calendar's own tree, its transaction, and the block's tree.
    const sizes = [...Array(14).fill(32), 90, 4, ...Array(13).fill(32)];
    const { value, steps } = climb(Buffer.from(commitment, "hex"), sizes);
    const height = firstHeight + headers.size;
    const lies = calendar.fault === "false block";
    headers.set(height, mineHeader(lies ? randomBytes(32) : value));
    const answer = Buffer.concat([steps, BITCOIN, sized(Buffer.from(number(height)))]);
    if (!lies) promised.set(commitment, answer);
    return answer;
  }
  function answer([first, second = "", third]: string[], body: Buffer) {
    if (first === "digest") return calendar.fault === "garbage" ? "<html>" : promise(body);
    if (first === "timestamp") return keep(second);
    if (second === "block-height") return headers.has(Number(third)) && hashOf(headers.get(Number(third))!);
    return [...headers.values()].find((header) => hashOf(header) === third)?.toString("hex");
  }

  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    if (calendar.fault === "down") return void response.writeHead(503).end();
    const found = answer(request.url!.split("/").slice(1), body);
    response.writeHead(found ? 200 : 404).end(found || "Not found");
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${(server.address() as { port: number }).port}`;
  const calendar = {
    url,
    bitcoinUrl: `${url}/bitcoin`,
    headers,
    mining: false,
    fault: "",
    stop: () => server.close().closeAllConnections(),
  };
  return calendar;
}
