// Usage: npm run released:add -- COMMIT
// Builds that commit, and saves in e2e/released/VERSION what it stores and what it offers to programs.
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { importSdk, outputOf, startSite } from "./build";
import { builtCheckout, git } from "./checkout";
import { record } from "./fixtures/recording";
import { hashMigrations, readColumns, rowsInBackup, withDatabase } from "./fixtures/rows";
import { allSteps, playScenario, startReceiver } from "./fixtures/scenario";
import { FAR_FUTURE } from "./fixtures/time";
import { type Manifest, readJson, releasesFolder } from "./releases";
import { describeSurface } from "./surface/surface";

/** No request can make these last, and the server would drop them within 90 days. */
const OUTLIVE_THE_CALENDAR = `
  UPDATE "Session" SET "expiresAt" = '${FAR_FUTURE}';
  UPDATE "Message" SET "expiresAt" = '${FAR_FUTURE}';
  UPDATE "Delivery" SET "createdAt" = '${FAR_FUTURE}'`;

/** What is worked out again when it is gone, and what lasts only until a mail is sent or a witness answers. */
const PASSING_TABLES = ["Crowd", "CrowdChange", "CrowdStanding", "Outgoing", "WitnessTrouble"];

/** A line for each entry, down to this depth, keeps a large file small and still lets grep find a name. */
function asLines(value: unknown, depth: number): string {
  if (depth === 0 || typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[\n${value.map((item) => asLines(item, depth - 1)).join(",\n")}\n]`;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{\n${entries.map(([name, item]) => `${JSON.stringify(name)}:${asLines(item, depth - 1)}`).join(",\n")}\n}`;
}

async function makeFixtures(root: string, commit: string, dataDir: string, target: string): Promise<void> {
  const write = (name: string, value: unknown, depth: number): void =>
    writeFileSync(path.join(target, name), `${asLines(value, depth)}\n`);
  const [folder, backup] = [path.join(target, "files"), path.join(target, "site.backup")];
  for (const name of [dataDir, folder, path.join(target, "surface")]) mkdirSync(name, { recursive: true });

  const receiver = await startReceiver();
  const site = await startSite(root, dataDir, receiver.settings);
  try {
    const scene = { root, site, folder, sdk: await importSdk(root) };
    const questions = await playScenario(scene, allSteps, 2, receiver);
    await withDatabase(dataDir, (db) => db.query(OUTLIVE_THE_CALENDAR));
    write("answers.json", await record(scene, questions), 2);
    await outputOf(root, ["backup", backup], dataDir, { SEALSTONE_DATA_DIR: dataDir });

    const [columns, rows] = [await withDatabase(dataDir, readColumns), rowsInBackup(backup)];
    const empty = Object.keys(columns).filter((table) => !rows[table] && !PASSING_TABLES.includes(table));
    if (empty.length > 0)
      throw new Error(
        `Add a step to scripts/released/fixtures/scenario.ts, which leaves no row in ${empty.join(", ")}.`,
      );
    write(
      "release.json",
      { commit, steps: allSteps, migrations: hashMigrations(root), columns } satisfies Manifest,
      2,
    );
    for (const [name, part] of Object.entries(await describeSurface(root, site.url)))
      write(`surface/${name}.json`, part, 2);
  } finally {
    await Promise.all([site.stop(), receiver.stop()]);
  }
}

const [revision] = process.argv.slice(2);
if (!revision) throw new Error("Name the released commit: npm run released:add -- COMMIT");
const commit = git("rev-parse", "--verify", `${revision}^{commit}`);
const root = builtCheckout(commit);
const target = path.join(releasesFolder, readJson<{ version: string }>(root, "package.json").version);
if (existsSync(target))
  throw new Error(
    `${target} exists, and is never made again. Give the release its own version in package.json.`,
  );

const scratch = mkdtempSync(path.join(tmpdir(), "sealstone-fixtures-"));
try {
  await makeFixtures(root, commit, `${scratch}/data`, `${scratch}/fixtures`);
  cpSync(`${scratch}/fixtures`, target, { recursive: true });
  console.log(`Saved ${target}. Commit it.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
