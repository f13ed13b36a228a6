import { expect, test } from "vitest";
import { proxyFor } from "./proxy-rule";

const hostFor = (url, env) => proxyFor(new URL(url), env)?.host;

test("each scheme has its own setting, and lower case comes first", () => {
  const env = { HTTP_PROXY: "plain:1", HTTPS_PROXY: "http://upper:2", https_proxy: "http://lower:3" };
  expect([hostFor("http://a.example", env), hostFor("https://a.example", env)]).toEqual([
    "plain:1",
    "lower:3",
  ]);
  expect(hostFor("https://a.example", { HTTP_PROXY: "plain:1" })).toBeUndefined();
  expect(() => hostFor("https://a.example", { HTTPS_PROXY: "socks5://me:pw@b:1" })).toThrow(
    /^HTTPS_PROXY is not/,
  );
});

test.each([
  ["*", "a.example", true],
  ["b.example, A.example", "www.a.example", true],
  [".a.example", "a.example", true],
  ["*.a.example", "www.a.example", true],
  ["a.example", "nota.example", false],
  ["a.example:443", "a.example", true],
  ["a.example:8443", "a.example", false],
  ["127.0.0.1:3000", "127.0.0.1:3000", true],
  ["10.0.0.0/8", "10.1.2.3", true],
  ["10.0.0.0/8", "a.example", false],
  ["10.0.0.0/99", "10.1.2.3", false],
  ["::1", "[::1]:3000", true],
])("NO_PROXY=%s, for %s", (NO_PROXY, host, isDirect) => {
  expect(hostFor(`https://${host}`, { HTTPS_PROXY: "proxy:1", NO_PROXY })).toBe(
    isDirect ? undefined : "proxy:1",
  );
});
