import { randomUUID } from "node:crypto";
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { sealstone } from "../support/cli";
import { newAccount } from "../support/session";
import { diploma } from "../support/tables";
import { type Figure, seconds, withFolder, withStack } from "./measure";

/** The whole command, from the file to the sheet. Anchoring, which comes after, is off. */
async function measure({ url }, folder): Promise<Figure[]> {
  const { call, env } = await newAccount(url, ["records"]);
  const { id } = (await call("POST", "/schemas", diploma)).body;
  async function importSeconds(count) {
    const rows = Array.from(
      { length: count },
      (_, at) => `${randomUUID()},zoë number ${at},BSc,21/12/2026,B,10 Dec 1995`,
    );
    const file = path.join(folder, "class.csv");
    await writeFile(file, [diploma.inputs.join(), ...rows].join("\n"));
    return seconds(async () => {
      const { stdout, stderr } = await sealstone(["records", "import", file, "--schema", id], { env });
      if (stdout.split("\n").length !== count + 2) throw new Error(stderr);
    });
  }
  await importSeconds(1_000);
  const [tenth, whole] = [await importSeconds(10_000), await importSeconds(100_000)];
  const detail = `${whole.toFixed(1)} s for 100,000 against ${tenth.toFixed(1)} s`;
  return [{ name: "Importing ten times the rows, times as long", value: whole / tenth, atMost: 12, detail }];
}

export function run(): Promise<Figure[]> {
  return withFolder((folder) => withStack((stack) => measure(stack, folder), { BACKGROUND_JOBS: "false" }));
}
