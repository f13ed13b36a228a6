import { SealstoneError } from "@/lib/core/errors";
import { formatTime } from "@/lib/core/text/format";
import { backUpInstallation, rebuildInstallation, restoreInstallation } from "@/lib/local/recovery";
import { SettingError } from "@/lib/local/start-error";
import { type CommonOptions, printJson } from "./output";

type Options = Pick<CommonOptions, "json">;

export async function backup(file: string, { json }: Options): Promise<void> {
  await backUpInstallation(file).catch(explain);
  if (json) printJson({ file });
  else console.log(`Saved ${file}. It holds private data, but not your settings or keys.`);
}

export async function restore(file: string, { json }: Options): Promise<void> {
  const createdAt = await restoreInstallation(file).catch(explain);
  if (json) printJson({ file, createdAt });
  else console.log(`Restored the backup of ${formatTime(createdAt)}. Start Sealstone to use it.`);
}

export async function rebuild({ json }: Options): Promise<void> {
  await rebuildInstallation().catch(explain);
  if (json) printJson({ emptied: true });
  else console.log("Emptied the projection. The server reads the chain again, now or when it next starts.");
}

function explain(cause: NodeJS.ErrnoException): never {
  if (cause instanceof SettingError) throw new SealstoneError("InvalidInput", cause.message, { cause });
  if (cause.code === "ECONNREFUSED" || cause.code === "ENOTFOUND") {
    throw new SealstoneError("Unavailable", `The database does not answer (${cause.code}).`, { cause });
  }
  throw cause;
}
