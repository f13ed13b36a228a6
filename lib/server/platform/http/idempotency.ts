import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { SealstoneError } from "@/lib/core/errors";
import { pool } from "../db/client";
import { secretHash } from "../secrets";
import { config } from "../settings/config";

/** A claim lapses this long after its process stops renewing it. */
const CLAIM_SECONDS = 30;
const [IV_BYTES, TAG_BYTES] = [12, 16];

interface Answer {
  status: number;
  headers: [string, string][];
  body: string;
}

/**
 * Gives a request with an `Idempotency-Key` the first successful answer that the key got. An error is not
 * remembered, so that a retry can succeed. `input` is the parsed body.
 */
export async function answerOnce(
  request: Request,
  caller: string,
  input: unknown,
  respond: () => Promise<Response>,
): Promise<Response> {
  const key = request.headers.get("idempotency-key")?.replace(/^"(.*)"$/, "$1");
  if (key === undefined) return respond();
  if (key === "" || key.length > 255)
    throw new SealstoneError("InvalidInput", "An Idempotency-Key has 1 to 255 characters.");

  const id = secretHash(`${caller} ${key}`);
  // An upload says what it is in its headers.
  const uploadHeaders = ["upload-metadata", "upload-length"].map((name) => request.headers.get(name));
  const cipher = cipherFor(key, id, JSON.stringify([new URL(request.url).pathname, uploadHeaders, input]));

  // Waiting holds no connection: the first request needs some of its own.
  for (let pause = 20; !(await claim(id, caller)); pause = Math.min(pause * 2, 500)) {
    const { rows } = await pool().query<{ sealed: Buffer | null }>(
      'SELECT sealed FROM "RememberedAnswer" WHERE id = $1',
      [id],
    );
    if (rows[0]?.sealed) return responseOf(cipher.open(rows[0].sealed), true);
    await sleep(pause, undefined, { signal: request.signal });
  }
  return answerAndRemember(id, cipher, respond);
}

async function claim(id: string, caller: string): Promise<boolean> {
  const { rowCount } = await pool().query(
    `INSERT INTO "RememberedAnswer" AS r (id, caller, "expiresAt") VALUES ($1, $2, now() + interval '${CLAIM_SECONDS} seconds')
     ON CONFLICT (id) DO UPDATE SET sealed = NULL, "expiresAt" = excluded."expiresAt" WHERE r."expiresAt" < now()`,
    [id, caller],
  );
  return rowCount === 1;
}

async function answerAndRemember(
  id: string,
  cipher: Cipher,
  respond: () => Promise<Response>,
): Promise<Response> {
  const keep = (seconds: number, sealed: Buffer | null = null): Promise<unknown> =>
    pool().query(
      `UPDATE "RememberedAnswer" SET "expiresAt" = now() + $2 * interval '1 second', sealed = $3 WHERE id = $1 AND sealed IS NULL`,
      [id, seconds, sealed],
    );
  // If saving fails, the claim lapses. The caller still gets the answer, which may hold the only copy of a secret.
  const quietly = (work: Promise<unknown>): Promise<unknown> => work.catch(() => {});
  const renewal = setInterval(() => quietly(keep(CLAIM_SECONDS)), (CLAIM_SECONDS * 1000) / 3);
  let answer: Answer | undefined;
  try {
    const response = await respond();
    if (!response.ok) return response;
    answer = { status: response.status, headers: [...response.headers], body: await response.text() };
    return responseOf(answer, false);
  } finally {
    clearInterval(renewal);
    await quietly(answer ? keep(86_400, cipher.seal(answer)) : keep(-1));
  }
}

function responseOf({ status, headers, body }: Answer, replayed: boolean): Response {
  return new Response(body || null, {
    status,
    headers: replayed ? [...headers, ["idempotent-replayed", "true"]] : headers,
  });
}

interface Cipher {
  seal: (answer: Answer) => Buffer;
  open: (sealed: Buffer) => Answer;
}

/** Opening takes the server's secret, the caller's key and the very same request. The database has none of them. */
function cipherFor(idempotencyKey: string, id: string, request: string): Cipher {
  const key = Buffer.from(
    hkdfSync("sha256", `${config().ENCRYPTION_SECRET ?? ""} ${idempotencyKey}`, id, "remembered answer", 32),
  );
  return {
    seal(answer) {
      const iv = randomBytes(IV_BYTES);
      const cipher = createCipheriv("aes-256-gcm", key, iv).setAAD(Buffer.from(request));
      return Buffer.concat([iv, cipher.update(JSON.stringify(answer)), cipher.final(), cipher.getAuthTag()]);
    },
    open(sealed) {
      const decipher = createDecipheriv("aes-256-gcm", key, sealed.subarray(0, IV_BYTES));
      decipher.setAAD(Buffer.from(request)).setAuthTag(sealed.subarray(-TAG_BYTES));
      try {
        return JSON.parse(
          Buffer.concat([
            decipher.update(sealed.subarray(IV_BYTES, -TAG_BYTES)),
            decipher.final(),
          ]).toString(),
        );
      } catch {
        throw new SealstoneError(
          "IdempotencyKeyReused",
          "This Idempotency-Key was used for another request. Use a new one for each.",
        );
      }
    },
  };
}
