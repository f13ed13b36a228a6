import { mkdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { MIGRATIONS_FOLDER, missingSql, SCHEMA_FILE, withScratchDatabase } from "./schema-diff";

const name = process.argv.slice(2).join("_").toLowerCase().replace(/\W+/g, "_");
if (!/[a-z]/.test(name)) {
  console.error("Name the migration: npm run db:migration -- add_stamps");
  process.exit(2);
}

const schema = await readFile(SCHEMA_FILE, "utf8");
const sql = await withScratchDatabase((url) => missingSql(url, schema));
if (sql) {
  const time = new Date().toISOString().replace(/\D/g, "").slice(0, 14);
  const file = path.join(MIGRATIONS_FOLDER, `${time}_${name}`, "migration.sql");
  await mkdir(path.dirname(file));
  await writeFile(file, sql);
  console.log(`Wrote ${path.relative(process.cwd(), file)}`);
} else {
  console.log("The migrations already match prisma/schema.prisma.");
}
