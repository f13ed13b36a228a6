import { hkdfSync } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { SealstoneError } from "@/lib/core/errors";
import { db, pool } from "../db/client";
import { HeldTransaction, holding } from "../db/held-transaction";
import { seal, unseal } from "../sealed";
import { secretHash } from "../secrets";
import { config } from "../settings/config";

/** A claim lapses this long after its process stops renewing it. */
const CLAIM_SECONDS = 30;
const KEPT_SECONDS = 86_400;

interface Answer {
  status: number;
  headers: [string, string][];
  body: string;
}

/**
 * Gives a request with an `Idempotency-Key` the first successful answer that the key got. An error is not
 * remembered, so that a retry can succeed. `input` is the parsed body. What `admit` writes stands either way.
 */
export async function answerOnce(
  request: Request,
  caller: string,
  input: unknown,
  admit: () => Promise<unknown>,
  respond: () => Promise<Response>,
): Promise<Response> {
  const key = request.headers.get("idempotency-key")?.replace(/^"(.*)"$/, "$1");
  if (key === undefined) return admit().then(respond);
  if (key === "" || key.length > 255)
    throw new SealstoneError("InvalidInput", "An Idempotency-Key has 1 to 255 characters.");

  const id = secretHash(`${caller} ${key}`);
  // An upload says what it is in its headers.
  const uploadHeaders = ["upload-metadata", "upload-length"].map((name) => request.headers.get(name));
  const cipher = cipherFor(key, id, JSON.stringify([new URL(request.url).pathname, uploadHeaders, input]));

  // Waiting holds no connection: the first request needs some of its own.
  for (let pause = 20; ; pause = Math.min(pause * 2, 500)) {
    const first =
      (await claim(id, caller)) && (await answerAndRemember({ id, caller, cipher }, admit, respond));
    if (first) return first;
    const { rows } = await pool().query<{ sealed: Buffer | null }>(
      'SELECT sealed FROM "RememberedAnswer" WHERE id = $1',
      [id],
    );
    if (rows[0]?.sealed) return responseOf(cipher.open(rows[0].sealed), true);
    await sleep(pause, undefined, { signal: request.signal });
  }
}

async function claim(id: string, caller: string): Promise<boolean> {
  const { rowCount } = await pool().query(
    `INSERT INTO "RememberedAnswer" AS r (id, caller, "expiresAt") VALUES ($1, $2, now() + interval '${CLAIM_SECONDS} seconds')
     ON CONFLICT (id) DO UPDATE SET sealed = NULL, "expiresAt" = excluded."expiresAt" WHERE r."expiresAt" < now()`,
    [id, caller],
  );
  return rowCount === 1;
}

/** The work and its answer commit together. Undefined if the claim lapsed and another request got there first. */
async function answerAndRemember(
  { id, caller, cipher }: { id: string; caller: string; cipher: Cipher },
  admit: () => Promise<unknown>,
  respond: () => Promise<Response>,
): Promise<Response | undefined> {
  // If this fails, the claim lapses.
  const renew = (seconds: number): Promise<unknown> =>
    pool()
      .query(
        `UPDATE "RememberedAnswer" SET "expiresAt" = now() + $2 * interval '1 second' WHERE id = $1 AND sealed IS NULL`,
        [id, seconds],
      )
      .catch(() => {});
  const renewal = setInterval(() => renew(CLAIM_SECONDS), (CLAIM_SECONDS * 1000) / 3);
  const held = new HeldTransaction();
  let committed = false;
  try {
    await admit();
    const response = await holding(held, respond);
    if (!response.ok) return response;
    const answer = { status: response.status, headers: [...response.headers], body: await response.text() };
    const saved = await (held.tx ?? db()).$executeRaw`
      INSERT INTO "RememberedAnswer" AS r (id, caller, sealed, "expiresAt")
      VALUES (${id}, ${caller}, ${cipher.seal(answer)}, now() + ${KEPT_SECONDS} * interval '1 second')
      ON CONFLICT (id) DO UPDATE SET sealed = excluded.sealed, "expiresAt" = excluded."expiresAt" WHERE r.sealed IS NULL`;
    if (saved === 0) return undefined;
    await held.end(true);
    committed = true;
    return responseOf(answer, false);
  } finally {
    clearInterval(renewal);
    if (!committed) await held.end(false).then(() => renew(-1));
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
    seal: (answer) => seal(key, JSON.stringify(answer), request),
    open(sealed) {
      const text = unseal(key, sealed, request);
      if (text !== undefined) return JSON.parse(text);
      throw new SealstoneError(
        "IdempotencyKeyReused",
        "This Idempotency-Key was used for another request. Use a new one for each.",
      );
    },
  };
}
