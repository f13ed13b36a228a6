import { z } from "zod";
import { scoped } from "@/lib/server/agents/auth";
import { exportLog } from "@/lib/server/audit/export";
import { download } from "@/lib/server/platform/http/download";
import { route } from "@/lib/server/platform/http/route";
import { textStream } from "@/lib/server/platform/http/stream";

export const GET = route({
  summary: "Download my audit log, with the bundles of its anchored heads",
  auth: scoped("audit"),
  quota: { name: "exports of a log", limit: 300, seconds: 3_600 },
  query: z.object({ anchored: z.stringbool().default(false).describe("Ends at the last anchored head.") }),
  response: "application/jsonl",
  handle: ({ caller, query }) =>
    download(
      textStream(exportLog(caller.address, query.anchored)),
      "application/jsonl",
      "sealstone-audit.jsonl",
    ),
});
