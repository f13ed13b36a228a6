import { setTimeout as sleep } from "node:timers/promises";
import type { Finding } from "@/lib/core/site/doctor";
import { formatBytes } from "@/lib/core/text/format";
import { UPLOAD_CHUNK_BYTES } from "@/lib/core/values/limits";
import { EVENT_STREAM_HEADERS, textStream } from "../platform/http/stream";
import { config } from "../platform/settings/config";
import { expectThat, tryEach } from "./assumptions";

const PROBE_MS = 5_000;

export function checkPublicAddress(): Promise<Finding[]> {
  const { PUBLIC_URL, REGISTRY_ADDRESS } = config();
  const call = (path: string, init?: RequestInit): Promise<Response> =>
    fetch(`${PUBLIC_URL}/api/v1${path}`, { redirect: "manual", ...init });
  return tryEach(`Public address, ${PUBLIC_URL}`, [
    {
      that: "It leads to this site",
      async test() {
        const response = await call("/config");
        expectThat(response.ok, `It answered with status ${response.status}.`);
        expectThat((await response.text()).includes(REGISTRY_ADDRESS), "Another site answers there.");
        return "It does.";
      },
      advice: "Start the site, and check PUBLIC_URL, the proxy, and the name's DNS and certificate.",
      otherwise: "stop",
    },
    {
      that: `An upload's piece of ${formatBytes(UPLOAD_CHUNK_BYTES)} gets through`,
      async test() {
        const response = await call("/probe", { method: "PATCH", body: new Uint8Array(UPLOAD_CHUNK_BYTES) });
        expectThat(response.ok, `It answered with status ${response.status}.`);
        expectThat(
          (await response.text()) === `{"bytes":${UPLOAD_CHUNK_BYTES}}`,
          "Only a part of it arrived.",
        );
        return "It does.";
      },
      advice: "Let the proxy pass PATCH, and bodies of any size. In nginx: client_max_body_size 0.",
    },
    {
      that: "Events get through at once",
      async test() {
        const response = await call("/probe");
        expectThat(response.ok, `It answered with status ${response.status}.`);
        const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
        const first = (await reader?.read())?.value ?? "";
        await reader?.cancel();
        expectThat(
          first.includes("first") && !first.includes("last"),
          "They were held back until the stream ended.",
        );
        return "They do.";
      },
      advice:
        "Turn off the proxy's buffering and compression of text/event-stream. In nginx: proxy_buffering off.",
    },
  ]);
}

/** Two events with a pause between them. A proxy that buffers delivers both at once. */
export function probeStream(): Response {
  const cancelled = new AbortController();
  async function* events(): AsyncGenerator<string> {
    yield "data: first\n\n";
    await sleep(PROBE_MS, undefined, { signal: cancelled.signal }).catch(() => {});
    yield "data: last\n\n";
  }
  return new Response(
    textStream(events(), () => cancelled.abort()),
    { headers: EVENT_STREAM_HEADERS },
  );
}
