import {
  createDecipheriv,
  createECDH,
  createPublicKey,
  hkdfSync,
  randomBytes,
  randomUUID,
  verify,
} from "node:crypto";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { closeServer, listenOnLoopback } from "@/lib/local/ports";

/** RFC 8291 over one record of RFC 8188, with none of the sender's code. */
function decrypt(message, pair, auth) {
  const hkdf = (secret, salt, info, bytes) => Buffer.from(hkdfSync("sha256", secret, salt, info, bytes));
  const [salt, start] = [message.subarray(0, 16), 21 + message[20]];
  const senderKey = message.subarray(21, start);
  const info = Buffer.concat([Buffer.from("WebPush: info\0"), pair.getPublicKey(), senderKey]);
  const secret = hkdf(pair.computeSecret(senderKey), auth, info, 32);
  const decipher = createDecipheriv(
    "aes-128-gcm",
    hkdf(secret, salt, "Content-Encoding: aes128gcm\0", 16),
    hkdf(secret, salt, "Content-Encoding: nonce\0", 12),
  ).setAuthTag(message.subarray(-16));
  const padded = Buffer.concat([decipher.update(message.subarray(start, -16)), decipher.final()]);
  return padded.subarray(0, padded.lastIndexOf(2)).toString();
}

/** RFC 8292 */
function isVapid(authorization, key, audience) {
  const [, header, claims, signature, k] = /^vapid t=(.+)\.(.+)\.(.+), ?k=(.+)$/.exec(authorization);
  const point = Buffer.from(key, "base64url");
  const [x, y] = [point.subarray(1, 33), point.subarray(33)].map((half) => half.toString("base64url"));
  const publicKey = createPublicKey({ format: "jwk", key: { kty: "EC", crv: "P-256", x, y } });
  const { aud, exp, sub } = JSON.parse(Buffer.from(claims, "base64url"));
  const left = exp - Date.now() / 1000;
  return (
    k === key &&
    aud === audience &&
    left > 0 &&
    left <= 86_400 &&
    /^(mailto|https):/.test(sub) &&
    verify(
      "sha256",
      Buffer.from(`${header}.${claims}`),
      { key: publicKey, dsaEncoding: "ieee-p1363" },
      Buffer.from(signature, "base64url"),
    )
  );
}

/** A push service on loopback. A browser's `answers` are the statuses that it gives before it takes pushes. */
export async function startPushService(key) {
  const browsers = new Map();
  const server = createServer(async (request, response) => {
    const [{ pair, auth, pushes, answers }, { headers }] = [browsers.get(request.url), request];
    const body = await buffer(request);
    const isValid =
      headers.ttl && headers["content-encoding"] === "aes128gcm" && isVapid(headers.authorization, key, url);
    const status = isValid ? (answers.shift() ?? 201) : 403;
    if (status === 201) pushes.push(JSON.parse(decrypt(body, pair, auth)));
    response.writeHead(status).end();
  });
  const url = await listenOnLoopback(server);

  function newBrowser(...answers) {
    const [path, pair, auth] = [`/${randomUUID()}`, createECDH("prime256v1"), randomBytes(16)];
    const keys = { p256dh: pair.generateKeys("base64url"), auth: auth.toString("base64url") };
    browsers.set(path, { pair, auth, answers, pushes: [], subscription: { endpoint: url + path, keys } });
    return browsers.get(path);
  }
  return { newBrowser, stop: () => closeServer(server) };
}
