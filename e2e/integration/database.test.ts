// Which Postgres runs, and how sessions are set up. `npm run check:database` adds PgBouncer, TLS and conda-forge.
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { startDatabase } from "@/lib/local/parts";
import { chooseBuild } from "@/lib/local/postgres-build/choose";
import { Supervisor } from "@/lib/local/supervisor";
import { db, pool } from "@/lib/server/platform/db/client";
import { withLock } from "@/lib/server/platform/db/lock";
import { HEARTBEAT_MS } from "@/lib/server/platform/db/session";
import { query } from "../support/database";
import { startParts } from "../support/parts";

describe("the choice of a build", () => {
  let folder, supervisor, said;

  beforeEach(() => {
    folder = mkdtempSync(path.join(tmpdir(), "sealstone-test-"));
    said = [];
    supervisor = new Supervisor(folder, (line) => said.push(line));
    vi.stubEnv("POSTGRES_BIN", "");
    vi.stubEnv("PATH", `${folder}/bin:/usr/bin:/bin`);
    vi.stubEnv("XDG_CACHE_HOME", `${folder}/cache`);
    chmodSync(folder, 0o755);
  });

  afterEach(async () => {
    await supervisor.stop();
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });

  function program(name, script) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }

  function fakeBuild(bin, version) {
    for (const name of ["postgres", "initdb"])
      program(`${bin}/${name}`, `echo "${name} (PostgreSQL) ${version}"`);
  }

  test("POSTGRES_BIN comes first, then an installed one, then conda-forge's, which is fetched once", async () => {
    fakeBuild("own/bin", "90.1");
    fakeBuild("bin", "91.2");
    fakeBuild("forge/bin", "92.3");
    program("bin/micromamba", `echo "$@" >> ${folder}/calls; cp -R ${folder}/forge "$8"`);

    for (const named of ["own/bin", "own/bin/", "own", "own/bin/postgres"]) {
      vi.stubEnv("POSTGRES_BIN", ` ${folder}/${named}`);
      expect(await chooseBuild(supervisor)).toMatchObject({ version: "90.1", origin: "POSTGRES_BIN" });
    }
    vi.stubEnv("POSTGRES_BIN", "");
    expect(await chooseBuild(supervisor)).toMatchObject({ version: "91.2" });

    const builds = await Promise.all([chooseBuild(supervisor, 92), chooseBuild(supervisor, 92)]);
    rmSync(`${folder}/bin/micromamba`);
    for (const build of [...builds, await chooseBuild(supervisor, 92)])
      expect(build).toMatchObject({ version: "92.3", origin: "conda-forge's build" });
    expect(readFileSync(`${folder}/calls`, "utf8")).toMatch(
      /^create .* --override-channels --channel conda-forge .* postgresql=92\n$/,
    );
  });

  test("a folder of 18, as the release made it, finds a build when micromamba fails", async () => {
    fakeBuild("bin", "91.2");
    program("bin/micromamba", "echo 'No network' >&2; exit 1");
    expect(await chooseBuild(supervisor, 18)).toMatchObject({ major: 18 });
  });

  test("what cannot run the folder is refused with the cause", async () => {
    program("bin/micromamba", "echo 'No network' >&2; exit 1");
    await expect(chooseBuild(supervisor, 93)).rejects.toThrow(
      /opens only with Postgres 93, and none was found/,
    );
    expect(said.at(-1)).toBe("conda-forge's Postgres cannot be used: No network");

    fakeBuild("own", "14.2");
    vi.stubEnv("POSTGRES_BIN", `${folder}/own`);
    await expect(chooseBuild(supervisor)).rejects.toThrow(/has Postgres 14.2.*15 or newer/);
    mkdirSync(`${folder}/postgres`);
    writeFileSync(`${folder}/postgres/PG_VERSION`, "18\n");
    await expect(startDatabase(supervisor, {})).rejects.toThrow(/has Postgres 14.2.*only with Postgres 18/);
    vi.stubEnv("POSTGRES_BIN", `${folder}/nowhere`);
    await expect(chooseBuild(supervisor)).rejects.toMatchObject({
      exitCode: 2,
      message: expect.stringMatching(/has no working/),
    });
  });
});

describe("a session", () => {
  let parts, url;

  beforeAll(async () => {
    parts = await startParts();
    const options = "-c timezone=Asia/Tokyo -c datestyle=German -c work_mem=5MB";
    url = `${parts.settings.DATABASE_URL}?options=${encodeURIComponent(options)}`;
    Object.assign(process.env, parts.settings, { DATABASE_URL: url });
  });

  afterAll(async () => {
    await pool().end();
    await parts.stop();
  });

  test("takes the URL's own options, and keeps times in UTC", async () => {
    const sql = `SELECT '2026-01-01 12:00Z'::timestamptz AS at, current_setting('work_mem') AS memory`;
    const rows = [{ at: new Date("2026-01-01T12:00Z"), memory: "5MB" }];
    expect(await db().$queryRawUnsafe(sql)).toEqual(rows);
    expect(await query(url, sql)).toEqual(rows);
  });

  test("folds the case of every script, and sorts by code point", async () => {
    const sql = `SELECT 'ÜBER ΣΟΦΊΑ' ILIKE 'über σοφία' AS folds, 'Z' < 'a' AS sorts`;
    expect(await query(url, sql)).toEqual([{ folds: true, sorts: true }]);
  });

  test("is ended within two minutes once its host is silent, so a lock's holder keeps speaking", async () => {
    const { rows } = await pool().query("SELECT name, setting FROM pg_settings");
    const set = Object.fromEntries(rows.map(({ name, setting }) => [name, Number(setting)]));
    expect(set.tcp_keepalives_idle + set.tcp_keepalives_interval * set.tcp_keepalives_count).toBe(60);
    expect([set.idle_session_timeout, set.idle_in_transaction_session_timeout]).toEqual([90_000, 90_000]);

    const lastQuery = async () =>
      (
        await query(
          url,
          "SELECT query FROM pg_stat_activity JOIN pg_locks USING (pid) WHERE locktype = 'advisory'",
        )
      )[0].query;
    vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
    await withLock("test", async () => {
      expect(await lastQuery()).toContain("pg_advisory_lock");
      vi.advanceTimersByTime(HEARTBEAT_MS);
      expect(vi.getTimerCount()).toBe(1);
      await vi.waitFor(async () => expect(await lastQuery()).toBe("SELECT"), { timeout: 20_000 });
    });
    expect(vi.getTimerCount()).toBe(0);
    vi.useRealTimers();
  });

  test("that asks for TLS in vain is told the setting", async () => {
    await expect(query(`${url}&sslmode=require`, "SELECT")).rejects.toThrow(
      /sslmode=disable in DATABASE_URL/,
    );
    await expect(query(`${url}&sslrootcert=/no/such.pem`, "SELECT")).rejects.toThrow(
      /such\.pem.*sslrootcert/,
    );
  });
});
