import { expect, test } from "vitest";
import { anvilKey } from "@/lib/chain/anvil-accounts";
import { parseConfig, readSettings } from "./config";

test("every problem is listed at once, without a secret's value", () => {
  const parse = () => parseConfig({ CHAIN_ID: "base", ORACLE_PRIVATE_KEY: "hunter2", RPC_URL: " " });
  expect(parse).toThrow(
    /RPC_URL is not set[^]*CHAIN_ID: must be a whole number[^]*ORACLE_PRIVATE_KEY: must be/,
  );
  expect(parse).not.toThrow(/hunter2/);
});

test("a network's name or chain id brings its preset, and a given setting wins", () => {
  const polygon = { CHAIN_ID: 137, CURRENCY: "POL", EXPLORER_URL: "https://polygonscan.com" };
  expect(readSettings({ NETWORK: " Polygon " }).settings).toMatchObject(polygon);
  const { settings } = readSettings({ CHAIN_ID: "137", RPC_URL: "https://own.example/k", CHAIN_NAME: "PoS" });
  expect(settings).toMatchObject({
    ...polygon,
    CHAIN_NAME: "PoS",
    PUBLIC_RPC_URL: "https://polygon.drpc.org",
  });
  expect(() => parseConfig({ NETWORK: "base", CHAIN_ID: "1" })).toThrow(
    "NETWORK: is chain 8453, and not chain 1",
  );
});

test("what is only for testing is refused on every chain but the local one", () => {
  const aids = {
    ORACLE_PRIVATE_KEY: anvilKey(19).slice(2).toUpperCase(),
    DEMO_PRIVATE_KEY: "1".repeat(64),
    ARWEAVE_LOCAL: "true",
  };
  const refused = (chain) =>
    readSettings({ ...aids, ...chain }).problems.flatMap((problem) => /^(\w+):/.exec(problem)?.[1] ?? []);
  expect(refused({ NETWORK: "sepolia" })).toEqual(Object.keys(aids));
  expect(refused({ CHAIN_ID: "31337" })).toEqual([]);
});

test("a bucket without its keys is refused", () => {
  const bucket = { S3_BUCKET_URL: "http://127.0.0.1/uploads", S3_ACCESS_KEY_ID: "id" };
  expect(readSettings(bucket).problems.join()).toContain("set all three");
  expect(readSettings({ ...bucket, S3_SECRET_ACCESS_KEY: "key" }).problems.join()).not.toContain("S3_");
});

test("there are no witnesses unless some are set, and a given list wins over the public one", () => {
  expect(readSettings({}).settings).toMatchObject({ TIME_AUTHORITIES: undefined, OTS_CALENDARS: undefined });
  const { settings } = readSettings({
    WITNESSES: " Public ",
    TIME_AUTHORITIES: "http://a.test, http://b.test,",
  });
  expect(settings.TIME_AUTHORITIES).toEqual(["http://a.test", "http://b.test"]);
  expect(settings.OTS_CALENDARS).toHaveLength(3);
  expect(() =>
    parseConfig({ WITNESSES: "yes", TIME_AUTHORITIES: "a.test", OTS_CALENDARS: "http://me:pw@c.test" }),
  ).toThrow(/WITNESSES: must be[^]*TIME_AUTHORITIES: must be an http[^]*OTS_CALENDARS: must hold no login/);
});
