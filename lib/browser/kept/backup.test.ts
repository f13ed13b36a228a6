import { expect, test } from "vitest";
import { readBackup } from "./backup";
import { newTo, searchStamps } from "./kept-stamp";

const stamp = (digit, more = {}) => ({
  id: `st_${digit.repeat(32)}`,
  file: "Café/Minutes 2026.pdf",
  hash: `0x${digit.repeat(64)}`,
  secret: ` secret ${digit}`,
  unlisted: false,
  keptAt: "2026-12-21T09:30:00.000Z",
  ...more,
});
const read = (content) => readBackup(new File([content], "backup.json"));

test("a backup reads the same as editors save it, and as the API answers", async () => {
  const text = JSON.stringify([stamp("a")], null, 2);
  const forms = [
    text,
    text.replace("T09:30:00.000Z", "T15:00:00+05:30"),
    `\uFEFF${text}`,
    Buffer.from(`\uFEFF${text}`, "utf16le"),
    `{"items":${text}}`,
  ];
  for (const form of forms) expect(await read(form)).toEqual([stamp("a")]);
});

test("a damaged backup is refused whole, with its fault", async () => {
  await expect(read(JSON.stringify([stamp("a"), stamp("b", { hash: "0x12" })]))).rejects.toThrow(
    /Entry 2.*hash/,
  );
  await expect(read(JSON.stringify([stamp("a", { id: "../1" })]))).rejects.toThrow(/Entry 1.*id/);
  for (const text of ["", "[{", "null", "{}"]) await expect(read(text)).rejects.toThrow("nothing was added");
});

test("an import replaces no secret, completes a draft, and brings none back", () => {
  const draft = (digit) => stamp(digit, { id: undefined });
  const incoming = [
    stamp("a", { secret: "other" }),
    draft("a"),
    stamp("b"),
    draft("c"),
    stamp("c"),
    stamp("c"),
  ];
  expect(newTo([stamp("a"), draft("b")], incoming)).toEqual([stamp("b"), stamp("c")]);
});

test("search takes words in any case and accent, a hash or a link", () => {
  const stamps = [stamp("a"), stamp("2", { file: "plan.txt" })];
  for (const query of [
    " minutes CAFE ",
    "2",
    `sha256:${"A".repeat(64)}`,
    `https://a.test/proof/${stamps[0].id}`,
  ])
    expect(searchStamps(stamps, query), query).toEqual([stamps[0]]);
});
