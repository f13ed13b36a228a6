import { mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { migrate } from "@/lib/server/platform/db/migrate";
import { missingSql, SCHEMA_FILE, withScratchDatabase } from "@/scripts/db/schema-diff";

test("the migrations give exactly the schema", () =>
  withScratchDatabase(async (url) => {
    const schema = await readFile(SCHEMA_FILE, "utf8");
    expect(await missingSql(url, schema), "Run `npm run db:migration -- NAME`.").toBe("");
    expect(await missingSql(url, `${schema}\nmodel Drift {\n  id Int @id\n}`)).toContain(
      'CREATE TABLE "Drift"',
    );
  }));

test("a migration applies once and whole, and its history cannot change", () =>
  withScratchDatabase(async (url) => {
    const folder = await mkdtemp(path.join(tmpdir(), "sealstone-test-"));
    onTestFinished(() => rm(folder, { recursive: true }));
    const write = async (name, sql) => {
      await mkdir(path.join(folder, name), { recursive: true });
      await writeFile(path.join(folder, name, "migration.sql"), sql);
    };

    await write("1_first", "CREATE TABLE a (id int);");
    expect((await Promise.all([migrate(url, folder), migrate(url, folder)])).flat()).toEqual(["1_first"]);

    await write("2_second", "CREATE TABLE b (id int); SELECT nonsense;");
    await expect(migrate(url, folder)).rejects.toThrow(/2_second failed/);
    await write("2_second", "CREATE TABLE b (id int);");
    expect(await migrate(url, folder)).toEqual(["2_second"]);

    await write("2_second", "CREATE TABLE c (id int);");
    await expect(migrate(url, folder)).rejects.toThrow(/2_second was edited/);
    await rm(path.join(folder, "2_second"), { recursive: true });
    await expect(migrate(url, folder)).rejects.toThrow(/another version/);
  }));
