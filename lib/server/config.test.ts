import { expect, test } from "vitest";
import { parseConfig } from "./config";
import { describeError } from "./log";

test("every problem is listed at once, without a secret's value", () => {
  const parse = () => parseConfig({ CHAIN_ID: "base", ORACLE_PRIVATE_KEY: "hunter2", RPC_URL: " " });
  expect(parse).toThrow(
    /RPC_URL is not set[^]*CHAIN_ID: must be a whole number[^]*ORACLE_PRIVATE_KEY: must be/,
  );
  expect(parse).not.toThrow(/hunter2/);
});

test("a logged error holds no more of a URL than its host", () => {
  const error = new Error(
    "https://user:pass@rpc.example/v2/KEY?k=KEY and postgres://me:pw@db.example:5432/x failed",
  );
  expect(describeError(error)).toBe("https://rpc.example and postgres://db.example:5432 failed");
});
