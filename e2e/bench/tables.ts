import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import {
  hostileTables,
  marks,
  ods,
  odsCell,
  odsRow,
  workbook,
  workbookParts,
  zipped,
} from "../support/tables";
import { type Figure, withFolder } from "./measure";

const HEADER = [...marks.inputs, ...Array.from({ length: 17 }, (_, at) => `other ${at}`)];

const rowsOf = (count) =>
  Array.from({ length: count }, (_, row) =>
    HEADER.map((_, column) => {
      if (column < 2 || column > 11) return column < 2 ? `Student ${row}` : `Course ${(row * column) % 97}`;
      return [
        ["0.00", "date", "plain"][(column + 1) % 3],
        40_000 + ((row * column) % 9_973) / (column === 2 ? 8 : 1),
      ];
    }),
  );

const odsOf = (cell) =>
  cell.map ? odsCell(cell[1], `office:value-type="float" office:value="${cell[1]}"`) : cell;

const writers = {
  xlsx: (count) => workbook([HEADER, ...rowsOf(count)]),
  ods: (count) =>
    ods(
      rowsOf(count)
        .map((cells) => odsRow(cells.map(odsOf)))
        .join(""),
    ),
  CSV: (count) =>
    [HEADER, ...rowsOf(count)]
      .map((cells) => cells.map((cell) => (Array.isArray(cell) ? cell[1] : cell)))
      .join("\n"),
};

/** Padding that shrinks no more than a real sheet does, so that only reading shows what it is. */
function padded(element) {
  const after = Array.from(
    { length: 100_000 },
    (_, at) => `<b c="${Math.sin(at)}"/>${element.repeat(1_000 / element.length)}`,
  );
  return zipped(workbookParts([{ rows: [marks.inputs, [1, 2, 3]], after: after.join("") }]), { level: 1 });
}

/** Twelve million values, which vary enough to pack as a real sheet does. */
function flood() {
  const rowOf = (row) => `<row><c><v>${Math.sin(row)}</v></c>${`<c><v>${row % 7}</v></c>`.repeat(119)}</row>`;
  const after = Array.from({ length: 100_000 }, (_, row) => rowOf(row)).join("");
  return zipped(workbookParts([{ rows: [marks.inputs], after }]), { level: 1 });
}

async function measure(folder): Promise<Figure[]> {
  const [reader, file] = ["reader.mjs", "table"].map((name) => path.join(folder, name));
  const entryPoints = [path.join(import.meta.dirname, "table-reader.ts")];
  await build({
    entryPoints,
    outfile: reader,
    bundle: true,
    platform: "node",
    format: "esm",
    alias: { fflate: "fflate/browser" },
  });
  function read(table, expected) {
    writeFileSync(file, table);
    const cost = JSON.parse(execFileSync(process.execPath, [reader, file], { encoding: "utf8" }));
    if (cost.rows !== expected) throw new Error(`Expected ${expected}, and got ${cost.rows}.`);
    return cost;
  }

  const hostile = Object.entries({
    ...hostileTables(100_000_000),
    "padding of elements": () => padded("<a/>"),
    "padding of empty cells": () => padded('<c s="1"/>'),
    "padding of spaces": () => padded(" "),
    "a flood of values": flood,
  }).map(([name, make]) => ({ name, ...read(make(), "refused") }));
  const worst = (key) => hostile.toSorted((a, b) => b[key] - a[key])[0];
  const figures: Figure[] = [
    {
      name: "Refusing a hostile table, seconds",
      value: worst("time").time,
      atMost: 2,
      detail: worst("time").name,
    },
    {
      name: "Refusing a hostile table, MB",
      value: worst("peak").peak,
      atMost: 200,
      detail: worst("peak").name,
    },
  ];
  for (const [kind, write] of Object.entries(writers)) {
    const [tenth, whole] = [10_000, 100_000].map((count) => read(write(count), count));
    const detail = `${whole.time.toFixed(1)} s and ${Math.round(whole.peak)} MB for 100,000 rows of 20 columns`;
    figures.push(
      {
        name: `Reading ten times the rows of ${kind}, times as long`,
        value: whole.time / tenth.time,
        atMost: 12,
        detail,
      },
      {
        name: `Longest stall while reading ${kind}, share of the time`,
        value: whole.stall / 1000 / whole.time,
        atMost: 0.1,
        detail: `${Math.round(whole.stall)} ms`,
      },
    );
  }
  return figures;
}

export const run = (): Promise<Figure[]> => withFolder(measure);
