import { createHmac } from "node:crypto";
import http from "node:http";
import https from "node:https";
import { isIP, type LookupFunction } from "node:net";
import { retryAfterSeconds } from "@/lib/core/timing/retry-after";
import { checkTarget, type TargetRules } from "./target";

const TIMEOUT_MS = 15_000;

export interface Message {
  id: string;
  body: string;
  secrets: string[];
}

export interface Answer {
  status: number;
  retryAfter?: number;
}

/** Posts a message as Standard Webhooks describes. */
export function postWebhook(target: string, message: Message, rules: TargetRules): Promise<Answer> {
  return postGuarded(target, headersOf(message), message.body, rules);
}

/** Posts to a URL that a user gave, at the very addresses that were checked. It follows no redirect. */
export async function postGuarded(
  target: string,
  headers: Record<string, string>,
  body: string | Buffer,
  rules: TargetRules,
): Promise<Answer> {
  const url = new URL(target);
  const addresses = (await checkTarget(url, rules)).map((address) => ({ address, family: isIP(address) }));
  const lookup: LookupFunction = (_hostname, { all }, callback) =>
    all ? callback(null, addresses) : callback(null, addresses[0]?.address ?? "", addresses[0]?.family);

  return new Promise((resolve, reject) => {
    const options = {
      method: "POST",
      headers,
      lookup,
      agent: false,
      signal: AbortSignal.timeout(TIMEOUT_MS),
    };
    const request = (url.protocol === "https:" ? https : http).request(url, options, (response) => {
      resolve({
        status: response.statusCode ?? 0,
        retryAfter: retryAfterSeconds(response.headers["retry-after"]),
      });
      response.destroy();
    });
    request.on("error", (error) =>
      reject(
        error.name === "AbortError" ? new Error(`No answer within ${TIMEOUT_MS / 1000} seconds.`) : error,
      ),
    );
    request.end(body);
  });
}

function headersOf({ id, body, secrets }: Message): Record<string, string> {
  const timestamp = `${Math.floor(Date.now() / 1000)}`;
  const sign = (secret: string): string =>
    createHmac("sha256", Buffer.from(secret.replace("whsec_", ""), "base64"))
      .update(`${id}.${timestamp}.${body}`)
      .digest("base64");
  return {
    "content-type": "application/json",
    "user-agent": "Sealstone",
    "webhook-id": id,
    "webhook-timestamp": timestamp,
    "webhook-signature": secrets.map((secret) => `v1,${sign(secret)}`).join(" "),
  };
}
