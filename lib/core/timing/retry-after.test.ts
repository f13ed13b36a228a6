import { expect, test } from "vitest";
import { retryAfterSeconds } from "./retry-after";

test("Retry-After is a number of seconds or a date, and anything else asks for no wait", () => {
  expect([" 120", "1.5"].map(retryAfterSeconds)).toEqual([120, 1.5]);
  expect(retryAfterSeconds(new Date(Date.now() + 600_000).toUTCString())).toBeCloseTo(600, -1);
  for (const header of [null, undefined, "", "0", "-5", "soon", "Fri, 31 Dec 1999 23:59:59 GMT"])
    expect(retryAfterSeconds(header)).toBeUndefined();
});
