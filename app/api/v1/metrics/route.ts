import { workerSecret } from "@/lib/server/platform/http/bearer";
import { route } from "@/lib/server/platform/http/route";
import { renderMetrics } from "@/lib/server/site/metrics";

const headers = { "content-type": "text/plain; version=0.0.4; charset=utf-8", "cache-control": "no-store" };

export const GET = route({
  summary: "Get this instance's metrics, for Prometheus",
  auth: workerSecret,
  response: "text/plain",
  handle: async () => new Response(await renderMetrics(), { headers }),
});
