import { randomUUID } from "node:crypto";
import { createWriteStream, existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { slicesOf } from "@/lib/core/files/blob-slices";
import { hashFile } from "./files";
import { report } from "./output";

/** Earlier evidence proves an earlier time, or an earlier version, so it is never overwritten. */
export async function saveEvidence(target: string, content: Blob): Promise<void> {
  const draft = path.join(path.dirname(target), `.${randomUUID()}.part`);
  try {
    await pipeline(slicesOf(content), createWriteStream(draft));
    if (existsSync(target) && (await hashFile(target)).hash !== (await hashFile(draft)).hash) {
      let number = 1;
      const kept = (): string => target.replace(/\w+$/, `${number}.$&`);
      while (existsSync(kept())) number++;
      const name = kept();
      await rename(target, name);
      report(`The earlier ${target.endsWith(".json") ? "bundle" : "file"} is now ${name}`);
    }
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true });
  }
}
