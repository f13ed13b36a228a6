import { SealstoneError } from "@/lib/core/errors";
import { withConnection } from "../platform/db/connection";
import { applyMigrations, readMigrations } from "../platform/db/migrate";
import { checkBackupFile, type Entry, readBackupFile, writeBackupFile } from "./backup-file";
import { checkFileEntry, dumpFiles, holdsChain, loadFiles } from "./data-files";
import { dumpTables, isEmpty, loadTables } from "./tables";

/** Where an installation keeps what it knows. */
export interface Store {
  databaseUrl: string;
  dataDir: string;
}

export function backUp({ databaseUrl, dataDir }: Store, file: string): Promise<void> {
  return withConnection(databaseUrl, (client) => {
    async function* entries(): AsyncGenerator<Entry> {
      yield* dumpTables(client);
      yield* dumpFiles(dataDir);
    }
    return writeBackupFile(file, entries());
  });
}

/**
 * Makes the tables as they were when the backup was taken, fills them, and then applies the later
 * migrations, which treat the rows as in any upgrade. Returns when the backup was taken.
 */
export async function restoreBackup(
  { databaseUrl, dataDir }: Store,
  file: string,
  migrationsFolder: string,
): Promise<string> {
  const header = await checkBackupFile(file, checkFileEntry);
  const all = await readMigrations(migrationsFolder);
  const earlier = all.filter(({ name }) => header.migrations.includes(name));
  if (earlier.length < header.migrations.length) {
    throw new SealstoneError(
      "InvalidInput",
      `${file} is from a later release of Sealstone. Restore it with that one.`,
    );
  }
  if (holdsChain(dataDir) || !(await withConnection(databaseUrl, isEmpty))) {
    throw new SealstoneError(
      "Conflict",
      "A restore never writes over data. Point SEALSTONE_DATA_DIR at a new folder, and DATABASE_URL, if you use it, at a new database.",
    );
  }
  await applyMigrations(databaseUrl, earlier);
  await loadFiles(dataDir, readBackupFile(file));
  await withConnection(databaseUrl, (client) => loadTables(client, readBackupFile(file)));
  await applyMigrations(databaseUrl, all);
  return header.createdAt;
}
