import { expect, test } from "vitest";
import { describeError } from "./log";

test("a logged error holds no more of a URL than its host", () => {
  const error = new Error(
    "https://user:pass@rpc.example/v2/KEY?k=KEY and postgres://me:pw@db.example:5432/x failed",
  );
  expect(describeError(error)).toBe("https://rpc.example and postgres://db.example:5432 failed");
});
