import { mkdtemp, readFile, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import type { SchemaEngine } from "@prisma/schema-engine-wasm";
import pg from "pg";
import { packageRoot } from "@/lib/local/files";
import { startPostgres } from "@/lib/local/postgres";
import { Supervisor } from "@/lib/local/supervisor";
import { migrate } from "@/lib/server/platform/db/migrate";
import { catalogAdapter } from "./catalog-adapter";

export const SCHEMA_FILE = path.join(packageRoot(), "prisma/schema.prisma");
export const MIGRATIONS_FOLDER = path.join(packageRoot(), "prisma/migrations");

// The engine's JavaScript half can be bound to only one WebAssembly instance.
let engineClass: Promise<typeof SchemaEngine> | undefined;

/** Lends the URL of an empty database, which is gone afterwards. */
export async function withScratchDatabase<T>(work: (url: string) => Promise<T>): Promise<T> {
  const supervisor = new Supervisor(await mkdtemp(path.join(tmpdir(), "sealstone-scratch-")));
  supervisor.onStop(() => rm(supervisor.dataDir, { recursive: true, force: true }));
  try {
    await supervisor.claimDataDir();
    return await work(await startPostgres(supervisor));
  } finally {
    await supervisor.stop();
  }
}

/** Applies the migrations, and returns the SQL that the schema still needs. Empty means that they agree. */
export async function missingSql(databaseUrl: string, schema: string): Promise<string> {
  await migrate(databaseUrl, MIGRATIONS_FOLDER);
  const pool = new pg.Pool({ connectionString: databaseUrl });
  try {
    const adapter = bindMigrationAwareSqlAdapterFactory(catalogAdapter(pool));
    const engine = await (
      await (engineClass ??= loadEngine())
    ).new({ datamodels: [[SCHEMA_FILE, schema]] }, () => {}, adapter);
    const files = [{ path: SCHEMA_FILE, content: schema }];
    const { exitCode, stdout } = await engine.diff({
      from: { tag: "schemaDatasource", files, configDir: path.dirname(SCHEMA_FILE) },
      to: { tag: "schemaDatamodel", files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? "" : `${stdout?.trim()}\n`;
  } finally {
    await pool.end();
  }
}

/** The package's entry point imports WebAssembly as a module, which Node 20 cannot do. */
async function loadEngine(): Promise<typeof SchemaEngine> {
  const glueFile = createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm/schema_engine_bg");
  const glue = await import(glueFile);
  const wasm = await readFile(glueFile.replace(/js$/, "wasm"));
  const { instance } = await WebAssembly.instantiate(wasm, { "./schema_engine_bg.js": glue });
  Object.assign(globalThis, { PRISMA_WASM_PANIC_REGISTRY: { set_message: console.error } });
  glue.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
  return glue.SchemaEngine;
}
