import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CACHE_TABLES, PROJECTION_TABLES } from "./rebuild";

test("a rebuild empties exactly the tables in the schema's sections of the projection and its caches", () => {
  const sections = readFileSync("prisma/schema.prisma", "utf8").split("// What only Postgres holds.");
  expect(sections).toHaveLength(2);
  const models = [...sections[0].matchAll(/^model (\w+)/gm)].map(([, name]) => name);
  expect([...PROJECTION_TABLES, ...CACHE_TABLES].toSorted()).toEqual(models.toSorted());
});
