// The two promises: what each release stored still opens, and what it offered to programs is still there.
import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startPostgres } from "@/lib/local/postgres";
import { Supervisor } from "@/lib/local/supervisor";
import { PROJECTION_TABLES } from "@/lib/server/recovery/rebuild";
import { importSdk, outputOf, startSite } from "@/scripts/released/build";
import { replay } from "@/scripts/released/fixtures/recording";
import { hashMigrations, lostRows, withDatabase } from "@/scripts/released/fixtures/rows";
import { listReleases, projectRoot, readJson } from "@/scripts/released/releases";
import { compareSurfaces, describeSurface, readSurface } from "@/scripts/released/surface/surface";

/**
 * Not compared value by value: the projection, which a migration may empty, and each `Table` or
 * `Table.column` whose data a migration moves. The recorded answers still hold them to account.
 */
const REWRITTEN = [...PROJECTION_TABLES];

const REVISIONS = { "0.1.0": 1 };

let todaysSurface;

describe.each(listReleases())("release $version", (release) => {
  const backup = path.join(release.folder, "site.backup");
  let scratch, dataDir, started;
  const site = () => (started ??= startSite(projectRoot, dataDir));

  beforeAll(async () => {
    scratch = mkdtempSync(path.join(tmpdir(), "sealstone-test-"));
    dataDir = path.join(scratch, "data");
    mkdirSync(dataDir);
    await outputOf(projectRoot, ["restore", backup], dataDir, { SEALSTONE_DATA_DIR: dataDir });
  });

  afterAll(async () => {
    await started?.then(
      ({ stop }) => stop(),
      () => {},
    );
    rmSync(scratch, { recursive: true, force: true });
  });

  test("its migrations are unchanged", () => {
    expect(hashMigrations(projectRoot)).toMatchObject(release.migrations);
  });

  // This comes before the site starts, whose jobs change rows.
  test("its backup is restored with every value", async () => {
    const supervisor = new Supervisor(dataDir);
    try {
      await supervisor.claimDataDir();
      await startPostgres(supervisor);
      expect(await withDatabase(dataDir, (db) => lostRows(db, backup, release.columns, REWRITTEN))).toEqual(
        [],
      );
    } finally {
      await supervisor.stop();
    }
  });

  test("its proofs, keys, messages and files open with the answers that it gave", async () => {
    const folder = path.join(scratch, "files");
    cpSync(path.join(release.folder, "files"), folder, { recursive: true });
    const scene = { root: projectRoot, sdk: await importSdk(projectRoot), site: await site(), folder };
    expect(await replay(scene, readJson(release.folder, "answers.json"))).toEqual([]);
  });

  test("its data folder keeps its contracts, which are told by their code", async () => {
    const { contract } = readJson(release.folder, "files/token.bundle.json");
    expect((await site()).config).toMatchObject({
      contracts: { registry: contract },
      revision: REVISIONS[release.version],
    });
  });

  test("its routes, exports, commands, settings and ABIs keep their shape", async () => {
    todaysSurface ??= await describeSurface(projectRoot, (await site()).url);
    expect(compareSurfaces(readSurface(release.folder), todaysSurface)).toEqual([]);
  });
});
