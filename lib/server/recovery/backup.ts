import { SealstoneError } from "@/lib/core/errors";
import { withConnection } from "../platform/db/connection";
import { applyMigrations, readMigrations } from "../platform/db/migrate";
import type { S3Client } from "../platform/files/s3-client";
import { checkBackupFile, type Entry, readBackupFile, writeBackupFile } from "./backup-file";
import { dumpBucket, keysIn, moveToBucket } from "./bucket-files";
import { checkFileEntry, dumpFiles, holdsChain, loadFiles } from "./data-files";
import { expectedFiles, missingFiles } from "./missing-files";
import { dumpTables, isEmpty, loadTables } from "./tables";

/** Where an installation keeps what it knows. */
export interface Store {
  databaseUrl: string;
  dataDir: string;
  bucket?: S3Client;
}

/** Returns what the backup lacks, a sentence for each kind. The file says so too. */
export function backUp({ databaseUrl, dataDir, bucket }: Store, file: string): Promise<string[]> {
  return withConnection(databaseUrl, async (client) => {
    const saved = new Set<string>();
    const lacks: string[] = [];
    async function* entries(): AsyncGenerator<Entry> {
      yield* dumpTables(client);
      const expected = await expectedFiles(client);
      if (bucket) yield* dumpBucket(bucket);
      yield* dumpFiles(dataDir);
      for (const what of missingFiles(expected, await expectedFiles(client), saved))
        yield { kind: "lack", what };
    }
    async function* noted(): AsyncGenerator<Entry> {
      for await (const entry of entries()) {
        if (entry.kind === "file") saved.add(entry.path);
        if (entry.kind === "lack") lacks.push(entry.what);
        yield entry;
      }
    }
    await writeBackupFile(file, noted());
    return lacks;
  });
}

export interface Restored {
  createdAt: string;
  lacks: string[];
}

/**
 * Makes the tables as they were when the backup was taken, fills them, and then applies the later
 * migrations, which treat the rows as in any upgrade.
 */
export async function restoreBackup(
  { databaseUrl, dataDir, bucket }: Store,
  file: string,
  migrationsFolder: string,
): Promise<Restored> {
  const lacks: string[] = [];
  const header = await checkBackupFile(file, (entry) => {
    checkFileEntry(entry);
    if (entry.kind === "lack") lacks.push(entry.what);
  });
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
  // Asked first, so that a bucket that cannot be used changes nothing.
  const inBucket = bucket && (await keysIn(bucket));
  await applyMigrations(databaseUrl, earlier);
  const paths = await loadFiles(dataDir, readBackupFile(file));
  if (bucket && inBucket) await moveToBucket(bucket, inBucket, dataDir, paths);
  await withConnection(databaseUrl, (client) => loadTables(client, readBackupFile(file)));
  await applyMigrations(databaseUrl, all);
  return { createdAt: header.createdAt, lacks };
}
