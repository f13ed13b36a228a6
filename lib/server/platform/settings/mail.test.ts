import { expect, test } from "vitest";
import { readSettings } from "./config";
import { parseSender, readSmtpUrl } from "./mail";

test.each([
  [
    "smtp://me%40example.org:p%2Fw@mail.example.org",
    { port: 587, tls: "required", login: { user: "me@example.org", pass: "p/w" } },
  ],
  ["smtps://mail.example.org", { port: 465, tls: "implicit" }],
  ["smtp://[::1]:25", { host: "::1", tls: "optional" }],
  ["smtp://127.0.0.1.example.org:25", { tls: "required" }],
  ["smtp://relay:25?tls=optional", { tls: "optional" }],
])("%s", (url, server) => expect(readSmtpUrl(url)).toMatchObject(server));

test.each([
  "http://a:hunter2@host",
  "smtp://a:hunter2@host?debug=true",
  "smtp://a:hunter2%@host",
  "smtp://a:1/hunter2@host",
])("%s is refused without its password", (SMTP_URL) => {
  const problems = readSettings({ SMTP_URL }).problems.join();
  expect(problems).toContain("SMTP_URL: must be");
  expect(problems).not.toContain("hunter2");
});

test("a sender may have a name", () => {
  expect(parseSender('"Acme, Inc." <proofs@example.org>')).toEqual({
    name: "Acme, Inc.",
    address: "proofs@example.org",
  });
  expect(parseSender("proofs@example.org").name).toBe("Sealstone");
});

test("no site on a real chain starts with a mailbox", () => {
  const problemsOn = (CHAIN_ID) =>
    readSettings({ CHAIN_ID, MAILBOX_URL: "http://127.0.0.1:1" }).problems.join();
  expect(problemsOn("1")).toContain("MAILBOX_URL");
  expect(problemsOn("31337")).not.toContain("MAILBOX_URL");
});
