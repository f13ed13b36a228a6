import { fetchLimited } from "@/lib/chain/fetch-limited";
import { formatTime } from "@/lib/core/text/format";
import { checkToken } from "@/lib/core/witnesses/rfc3161/check";
import { timestampRequest } from "@/lib/core/witnesses/rfc3161/request";
import { readTokenParts, type TimestampToken } from "@/lib/core/witnesses/rfc3161/token";

/** Real tokens have up to 8 kB. */
const MAX_ANSWER_BYTES = 32_768;
const CLOCKS_DIFFER_MS = 5 * 60_000;

/** An RFC 3161 token of the digest. It throws for any answer that must not be kept. */
export async function askAuthority(url: string, digest: Uint8Array): Promise<TimestampToken> {
  const request = timestampRequest(digest);
  const { token, certificates } = readTokenParts(await post(url, request.bytes));
  if (token.algorithm !== "sha256" || Buffer.compare(token.digest, digest) !== 0)
    throw new Error("Its token is of another hash.");
  if (token.nonce !== request.nonce) throw new Error("Its token does not repeat the request's nonce.");
  if (!(Math.abs(Date.parse(token.time) - Date.now()) <= CLOCKS_DIFFER_MS))
    throw new Error(`Its token is dated ${formatTime(token.time)}. Its clock is wrong, or this machine's.`);
  // Whom to trust is each verifier's choice. Here the token must only hold by its own certificates.
  const { result, message } = await checkToken(
    token,
    certificates.map(({ bytes }) => bytes),
  );
  if (result !== "pass") throw new Error(message);
  return token;
}

async function post(url: string, body: Uint8Array): Promise<Uint8Array> {
  const { origin, pathname, search, username, password } = new URL(url);
  const login = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString("base64");
  const { status, bytes } = await fetchLimited(origin + pathname + search, MAX_ANSWER_BYTES, {
    method: "POST",
    headers: {
      "content-type": "application/timestamp-query",
      ...(username && { authorization: `Basic ${login}` }),
    },
    body: Uint8Array.from(body),
  });
  if (status !== 200) throw new Error(`It answered with status ${status}.`);
  return bytes;
}
