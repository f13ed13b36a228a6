import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import S3rver from "s3rver";

/** An S3 server on loopback with one empty bucket, and the settings that point a server at it. */
export async function startS3() {
  const directory = await mkdtemp(path.join(tmpdir(), "sealstone-s3-"));
  const configureBuckets = [{ name: "uploads" }];
  const storage = new S3rver({ silent: true, directory, configureBuckets });
  await storage.configureBuckets();
  const answer = storage.callback();
  const server = createServer(
    (request, response) => s3.intercept?.(request, response) || answer(request, response),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}/uploads`;
  const s3 = {
    /** Takes a request over by returning anything truthy. */
    intercept: undefined,
    settings: { S3_BUCKET_URL: url, S3_ACCESS_KEY_ID: "S3RVER", S3_SECRET_ACCESS_KEY: "S3RVER" },
    folder: path.join(directory, "uploads"),
    keys: async () => [...(await (await fetch(url)).text()).matchAll(/<Key>([^<]+)/g)].map(([, key]) => key),
    async stop() {
      server.closeAllConnections();
      server.close();
      await rm(directory, { recursive: true, force: true });
    },
  };
  return s3;
}
