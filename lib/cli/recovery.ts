import { SealstoneError } from "@/lib/core/errors";
import { formatTime } from "@/lib/core/text/format";
import { backUpInstallation, rebuildInstallation, restoreInstallation } from "@/lib/local/recovery";
import { SettingError } from "@/lib/local/start-error";
import { type CommonOptions, printJson, report } from "./output";

type Options = Pick<CommonOptions, "json">;

export async function backup(file: string, { json }: Options): Promise<void> {
  const lacks = await backUpInstallation(file).catch(explain);
  if (json) printJson({ file, lacks });
  else console.log(`Saved ${file}. It holds private data, but not your settings or keys.`);
  reportLacks(lacks);
}

export async function restore(file: string, { json }: Options): Promise<void> {
  const { createdAt, lacks } = await restoreInstallation(file).catch(explain);
  if (json) printJson({ file, createdAt, lacks });
  else console.log(`Restored the backup of ${formatTime(createdAt)}. Start Sealstone to use it.`);
  reportLacks(lacks);
}

export async function rebuild({ json }: Options): Promise<void> {
  await rebuildInstallation().catch(explain);
  if (json) printJson({ emptied: true });
  else console.log("Emptied the projection. The server reads the chain again, now or when it next starts.");
}

function reportLacks(lacks: string[]): void {
  if (lacks.length > 0) report(["The backup lacks:", ...lacks].join("\n- "));
}

function explain(cause: NodeJS.ErrnoException): never {
  if (cause instanceof SettingError) throw new SealstoneError("InvalidInput", cause.message, { cause });
  if (cause.code === "ECONNREFUSED" || cause.code === "ENOTFOUND") {
    throw new SealstoneError("Unavailable", `The database does not answer (${cause.code}).`, { cause });
  }
  throw cause;
}
