import { existsSync } from "node:fs";
import path from "node:path";
import { S3Client } from "@/lib/server/platform/files/s3-client";
import { listProblems, readSettings } from "@/lib/server/platform/settings/config";
import { backUp, restoreBackup, type Restored, type Store } from "@/lib/server/recovery/backup";
import { emptyProjection } from "@/lib/server/recovery/rebuild";
import { packageRoot } from "./files";
import { embeddedDatabaseUrl, startPostgres } from "./postgres";
import { liveProcessIn } from "./process-lock.mjs";
import { SettingError } from "./start-error";
import { Supervisor } from "./supervisor";

export function backUpInstallation(file: string): Promise<string[]> {
  return withStore("existing", (store) => backUp({ ...store, bucket: givenBucket() }, file));
}

export function restoreInstallation(file: string): Promise<Restored> {
  return withStore("new", (store) =>
    restoreBackup({ ...store, bucket: givenBucket() }, file, path.join(packageRoot(), "prisma/migrations")),
  );
}

export function rebuildInstallation(): Promise<void> {
  return withStore("existing", ({ databaseUrl }) => emptyProjection(databaseUrl));
}

function givenBucket(): S3Client | undefined {
  const { settings, problems } = readSettings(process.env);
  const own = problems.filter((problem) => problem.startsWith("S3_"));
  if (own.length > 0) throw new SettingError(listProblems(own));
  return settings.S3_BUCKET_URL ? new S3Client(settings) : undefined;
}

/** Finds the data as `sealstone start` does, and runs the embedded Postgres for as long as it is needed. */
async function withStore<T>(kind: "existing" | "new", work: (store: Store) => Promise<T>): Promise<T> {
  if (existsSync(".env")) process.loadEnvFile(".env");
  // Under cron, any word on standard error reads as a failure.
  const report = process.stderr.isTTY ? console.error : undefined;
  const supervisor = new Supervisor(process.env.SEALSTONE_DATA_DIR || ".sealstone", report);
  try {
    if (kind === "new") await supervisor.claimDataDir();
    const databaseUrl =
      process.env.DATABASE_URL?.trim() ||
      (await (kind === "new" ? startPostgres : reachPostgres)(supervisor));
    return await work({ databaseUrl, dataDir: supervisor.dataDir });
  } finally {
    await supervisor.stop();
  }
}

async function reachPostgres(supervisor: Supervisor): Promise<string> {
  if (!existsSync(supervisor.path("postgres"))) {
    throw new SettingError(
      `There is no database in ${supervisor.dataDir}. Set SEALSTONE_DATA_DIR or DATABASE_URL.`,
    );
  }
  if (liveProcessIn(supervisor.path("lock"))) return embeddedDatabaseUrl(supervisor.dataDir);
  await supervisor.claimDataDir();
  return startPostgres(supervisor);
}
