import { signedIn } from "@/lib/server/accounts/auth";
import { download } from "@/lib/server/platform/http/download";
import { route } from "@/lib/server/platform/http/route";
import { textStream } from "@/lib/server/platform/http/stream";
import { exportAccount } from "@/lib/server/wiring/my-data";

export const GET = route({
  summary: "Download all of my data",
  auth: signedIn,
  quota: { name: "exports of an account", limit: 20, seconds: 3_600 },
  response: "application/json",
  handle: ({ caller }) =>
    download(textStream(exportAccount(caller.address)), "application/json", "sealstone-account.json"),
});
