import path from "node:path";
import fc from "fast-check";
import pg from "pg";
import { expect, test } from "vitest";
import { plainTextWarning, readDatabaseUrl, withAbsolutePaths } from "./url";

const BASE = "postgresql://me:secret@db.example.org/site";
/** How pg reads it. Nothing connects. */
const asRead = (url) => new pg.Client(readDatabaseUrl(url).config).connectionParameters;

test("settings leave the startup packet, and what a host routes by stays", () => {
  const url = `${BASE}?options=endpoint%3Dep-1+-c%20search_path%3Da,b%20--work-mem=8MB+-cTimeZone=Asia/Tokyo&statement_timeout=5000`;
  expect(readDatabaseUrl(url).settings).toEqual({
    search_path: "a,b",
    work_mem: "8MB",
    timezone: "Asia/Tokyo",
    statement_timeout: "5000",
  });
  expect(asRead(url)).toMatchObject({ options: "endpoint=ep-1", statement_timeout: false });
});

test("any value of a setting comes through, and the login stays as pg would read it", () => {
  const password = fc.constantFrom("secret", "50%off", "two words", "a%40b", "a@b", "ü");
  fc.assert(
    fc.property(fc.string(), password, (value, password) => {
      const options = encodeURIComponent(`-c app.note=${value.replace(/[\s\\]/g, "\\$&")}`);
      const plain = BASE.replace("secret", password);
      const url = `${plain}?options=${options}&sslmode=require`;
      expect(readDatabaseUrl(url).settings).toEqual({ "app.note": value });
      expect(asRead(url).password).toBe(new pg.Client(plain).password);
      expect(asRead(url).options).toBeUndefined();
    }),
    { seed: 17 },
  );
});

test.each(["sslmode=require", "sslmode=prefer", "sslmode=verify-ca", "sslrootcert=system"])(
  "%s checks the certificate and its name",
  (query) => {
    expect(readDatabaseUrl(`${BASE}?${query}`).config.connectionString).toBe(`${BASE}?sslmode=verify-full`);
  },
);

test("a certificate's path is found from another folder", () => {
  const url = withAbsolutePaths(`${BASE}?sslrootcert=my%20keys/a%26b.pem&sslkey=/etc/key&sslmode=require`);
  expect(Object.fromEntries(new URL(url).searchParams)).toEqual({
    sslrootcert: path.resolve("my keys/a&b.pem"),
    sslkey: "/etc/key",
    sslmode: "require",
  });
  expect(withAbsolutePaths(`${BASE}?sslrootcert=system`)).toBe(`${BASE}?sslrootcert=system`);
});

test("only a remote database without TLS gets a warning", () => {
  const remote = [BASE, `${BASE}?sslmode=disable`, "postgres://localhost/a?host=db.example.org"];
  for (const url of remote) expect(plainTextWarning(url)).toMatch(/db\.example\.org without TLS.*sslmode/);
  expect(plainTextWarning("postgres://127.0.0.1.example.org/a")).toBeDefined();
  const local = ["localhost", "127.0.0.1:5433", "[::1]", "%2Frun%2Fpostgresql"];
  const safe = [`${BASE}?sslmode=require`, `${BASE}?ssl=true`, ...local.map((at) => `postgres://${at}/a`)];
  for (const url of safe) expect(plainTextWarning(url), url).toBeUndefined();
});
