import { randomBytes } from "node:crypto";
import { createReadStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { liveProcessIn } from "@/lib/local/process-lock.mjs";
import { publish } from "@/lib/sdk/upload";
import { hashFile } from "@/lib/server/publishing/accepted-files";
import { actor } from "../support/actor";
import { startS3 } from "../support/s3";
import { type Figure, memoryGrowth, MiB, seconds, withFolder, withStack } from "./measure";

/** From the first byte until all eight are hashed and accepted. The delegate, which comes after, is off. */
function measure(file: string, place: string, settings = {}): Promise<Figure> {
  return withStack(
    async ({ url, config, dataDir }) => {
      const tokens = await actor(config, 2).mintMany(
        Array(8).fill({ hash: await hashFile(file), publish: true }),
      );
      const upload = ({ id }) =>
        publish({ options: { url } }, { proofId: `${id}`, file: createReadStream(file) });
      let time = 0;
      const value = await memoryGrowth(
        [liveProcessIn(path.join(dataDir, "pids/the-web-server"))],
        async () => {
          time = await seconds(() => Promise.all(tokens.map(upload)));
        },
      );
      const name = `Server's growth under eight uploads of 256 MiB to ${place}, MiB`;
      return { name, value, atMost: 256, detail: `They took ${time.toFixed(1)} s` };
    },
    { BACKGROUND_JOBS: "false", ...settings },
  );
}

export function run(): Promise<Figure[]> {
  return withFolder(async (folder) => {
    const file = path.join(folder, "upload.bin");
    await writeFile(file, Array<Buffer>(16).fill(randomBytes(16 * MiB)));
    const onDisk = await measure(file, "disk");
    const s3 = await startS3();
    return [onDisk, await measure(file, "S3", s3.settings).finally(s3.stop)];
  });
}
