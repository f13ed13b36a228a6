import { expect, test } from "vitest";
import { hashOfText, linkOf, openable } from "./uri";

const ID = "Ab".repeat(21) + "A";

test.each([
  [" HTTPS://Example.org/a?b=1\n", "https://example.org/a?b=1"],
  ["https://bücher.example", "https://xn--bcher-kva.example/"],
  [`ar://${ID}`, `ar://${ID}`],
  ["ipfs://QmAbC/a.pdf", "ipfs://QmAbC/a.pdf"],
])("%j is a link", (uri, link) => expect(linkOf(uri)).toBe(link));

test.each([
  "http://example.org",
  "javascript:alert(1)",
  "data:text/html,x",
  "//example.org",
  "https://",
  "ar:///x",
  "https://bank.example@other.example",
  "https://example.org and more",
  "https://example.org/\u202Efdp",
  "UNH+1+INVOIC:D:96A:UN'",
])("%j stays text", (uri) => expect(linkOf(uri)).toBeUndefined());

test("only an Arweave id goes through the gateway", () => {
  expect(openable(`ar://${ID}/a.pdf`, "https://g.example")).toBe(`https://g.example/${ID}/a.pdf`);
  expect(openable("ar://name", "https://g.example")).toBe("ar://name");
});

test("text is hashed as its UTF-8", () => {
  // FIPS 180-2, appendix B.1.
  expect(hashOfText("abc")).toBe("0xba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
});
