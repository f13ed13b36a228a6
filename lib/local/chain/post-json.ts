import { type IncomingMessage, request } from "node:http";
import { text } from "node:stream/consumers";

const SILENCE_MS = 120_000;

/** Every call to the embedded chain passes here, some twice, and `fetch` takes more than twice the CPU. */
export async function postJson(url: string, body: string): Promise<{ status: number; body: string }> {
  const answer = await new Promise<IncomingMessage>((resolve, reject) => {
    const options = { method: "POST", headers: { "content-type": "application/json" }, timeout: SILENCE_MS };
    const sent = request(url, options, resolve).on("error", reject);
    sent.on("timeout", () => sent.destroy(new Error("The chain did not answer."))).end(body);
  });
  return { status: answer.statusCode ?? 502, body: await text(answer) };
}
