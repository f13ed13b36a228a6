import { expect, test } from "vitest";
import { parseDeviceKeys } from "./device";

const keys = {
  ...{ format: "sealstone-device", version: 1, id: "dev_1", owner: `0x${"1".repeat(40)}`, chainId: 1 },
  ...{ identity: "AGE-SECRET-KEY-PQ-1X", signingKey: `0x${"2".repeat(64)}` },
};
const text = JSON.stringify(keys);

test("a device's file with a repeated key is refused, and no message quotes a key", () => {
  expect(parseDeviceKeys(`\ufeff${text}`)).toEqual(keys);
  expect(() => parseDeviceKeys(text.replace("{", '{"identity":"AGE-SECRET-KEY-PQ-1Y",'))).toThrow(
    /^The device's file repeats the key "identity", so it can be read in two ways\.$/,
  );
  expect(() => parseDeviceKeys(text.slice(0, -2))).toThrow(/^This is not the backup of a device\.$/);
});
