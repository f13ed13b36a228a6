import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { spawn } from "node:child_process";
import { mkdir, open, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { startSite } from "../../scripts/released/build";
import { builtCheckout } from "../../scripts/released/checkout";
import { listReleases, projectRoot } from "../../scripts/released/releases";
import { newAccount } from "../support/session";
import { diploma } from "../support/tables";
import { type Figure, seconds, withFolder } from "./measure";

/**
 * A build's whole command against its own site, from the file to the sheet. Anchoring, which comes after, is off.
 * The account has records of the schema by then, so the search for an earlier import counts too.
 */
async function importSeconds(root: string, folder: string, counts: number[]): Promise<number[]> {
  await mkdir(folder);
  const site = await startSite(root, folder, { BACKGROUND_JOBS: "false" });
  try {
    const { call, env } = await newAccount(site.url, ["records"]);
    const { id } = (await call("POST", "/schemas", diploma)).body;
    const [table, sheet] = [path.join(folder, "class.csv"), path.join(folder, "sheet.csv")];
    const times: number[] = [];
    for (const count of [1_000, ...counts]) {
      const rows = Array.from(
        { length: count },
        (_, at) => `${randomUUID()},zoë number ${at},BSc,21/12/2026,B,10 Dec 1995`,
      );
      await writeFile(table, [diploma.inputs.join(), ...rows].join("\n"));
      const output = await open(sheet, "w");
      const args = [path.join(root, "bin/sealstone.mjs"), "records", "import", table, "--schema", id];
      const child = spawn(process.execPath, args, {
        env: { ...env, HOME: folder },
        stdio: ["ignore", output.fd, "pipe"],
      });
      let errors = "";
      child.stderr.on("data", (text) => (errors += text));
      times.push(await seconds(() => once(child, "close")));
      await output.close();
      if ((await readFile(sheet, "latin1")).split("\n").length !== count + 2) throw new Error(errors);
    }
    return times.slice(1);
  } finally {
    await site.stop();
  }
}

export function run(): Promise<Figure[]> {
  const released = builtCheckout(listReleases().find(({ version }) => version === "0.1.0").commit);
  return withFolder(async (folder) => {
    const [tenth, whole] = await importSeconds(projectRoot, path.join(folder, "now"), [10_000, 100_000]);
    const [, before] = await importSeconds(released, path.join(folder, "released"), [10_000, 100_000]);
    const against = (other: number): string =>
      `${whole.toFixed(1)} s for 100,000 against ${other.toFixed(1)} s`;
    return [
      {
        name: "Importing 100,000 rows, share of release 0.1.0's time",
        value: whole / before,
        atMost: 1 / 3,
        detail: against(before),
      },
      {
        name: "Importing ten times the rows, times as long",
        value: whole / tenth,
        atMost: 12,
        detail: against(tenth),
      },
    ];
  });
}
