import { randomUUID } from "node:crypto";
import { stat, writeFile } from "node:fs/promises";
import path from "node:path";
import { sealstone } from "../support/cli";
import { newAccount } from "../support/session";
import { diploma } from "../support/tables";
import { type Figure, peakOf, withFolder, withStack } from "./measure";

const NAMES = ["Zoë Adler", "Nguyễn Phượng", "محمد عبد الله", "किरण द्विवेदी", "张伟", "김민준"];
const ROWS = 10_000;

/** The whole command, from the sheet to the ZIP. */
async function measure({ url }, folder): Promise<Figure[]> {
  const { call, env } = await newAccount(url, ["records"]);
  const { id } = (await call("POST", "/schemas", diploma)).body;
  const rows = Array.from(
    { length: ROWS },
    (_, at) => `${randomUUID()},${NAMES[at % NAMES.length]} ${at},BSc,21/12/2026,B,10 Dec 1995`,
  );
  const table = path.join(folder, "class.csv");
  await writeFile(table, [diploma.inputs.join(), ...rows].join("\n"));
  const lines = (await sealstone(["records", "import", table, "--schema", id], { env })).stdout.split("\n");

  async function make(count) {
    const [sheet, out] = [path.join(folder, "sheet.csv"), path.join(folder, `${count}.zip`)];
    await writeFile(sheet, lines.slice(0, count + 1).join("\n"));
    const cost = await peakOf(["records", "certificates", sheet, "--out", out], env);
    return { ...cost, size: (await stat(out)).size };
  }
  const [tenth, whole] = [await make(ROWS / 10), await make(ROWS)];
  return [
    {
      name: "Ten times the certificates, times as long",
      value: whole.time / tenth.time,
      atMost: 12,
      detail: `${((whole.time / ROWS) * 1000).toFixed(1)} ms and ${Math.round(whole.size / ROWS / 1000)} kB for each of 10,000`,
    },
    {
      name: "Ten times the certificates, times the memory",
      value: whole.peak / tenth.peak,
      atMost: 1.5,
      detail: `${Math.round(whole.peak)} MiB against ${Math.round(tenth.peak)} MiB`,
    },
  ];
}

export function run(): Promise<Figure[]> {
  return withFolder((folder) => withStack((stack) => measure(stack, folder), { BACKGROUND_JOBS: "false" }));
}
