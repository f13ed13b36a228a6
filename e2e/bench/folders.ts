import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { SealstoneClient } from "@/lib/sdk/client";
import { sealstone } from "../support/cli";
import { bestSeconds, type Figure, seconds, withFolder, withStack } from "./measure";

const FILES = 10_000;
const FILE_BYTES = 4_096;

function fill(folder: string, count: number): string[] {
  mkdirSync(folder);
  const names = Array.from({ length: count }, (_, at) => `file-${at}.bin`);
  for (const name of names) writeFileSync(path.join(folder, name), randomBytes(FILE_BYTES));
  return names;
}

async function measure({ url }, root: string): Promise<Figure[]> {
  const env = { SEALSTONE_URL: url, SEALSTONE_HOME: path.join(root, "home") };
  const client = new SealstoneClient({ url });
  async function command(...args: string[]): Promise<string> {
    const { status, stdout, stderr } = await sealstone(args, { env });
    if (status !== 0) throw new Error(stderr);
    return stdout;
  }
  const [warm, folder] = ["warm", "files"].map((name) => path.join(root, name));
  fill(warm, FILES / 5);
  await command("stamp", warm, "--wait");
  await command("verify", warm);

  const names = fill(folder, FILES);
  const baseline = await bestSeconds(() =>
    execFileSync("sha256sum", names, { cwd: folder, stdio: "ignore" }),
  );
  // Two commands do the work of `stamp --wait`, so that the batch's wait between them is left out exactly.
  let receipts = "";
  const sending = await seconds(async () => (receipts = await command("stamp", folder)));
  const waiting = await seconds(() => client.waitForProof(/st_\w+/.exec(receipts)[0], ({ final }) => final));
  const saving = await seconds(() => command("fetch", folder));
  if (readdirSync(folder).length !== 2 * FILES) throw new Error("Bundles are missing.");
  const verifying = await bestSeconds(() => command("verify", folder));

  const s = (time: number): string => `${time.toFixed(2)} s`;
  return [
    {
      name: "Stamping 10,000 files and saving their bundles, times as long as sha256sum",
      value: (sending + saving) / baseline,
      atMost: 10,
      detail: `${s(sending)} to stamp and ${s(saving)} to save, against ${s(baseline)}. The batch took ${s(waiting)}`,
    },
    { name: "Verifying them", value: verifying / baseline, atMost: 10, detail: s(verifying) },
  ];
}

export function run(): Promise<Figure[]> {
  return withFolder((folder) => withStack((stack) => measure(stack, folder)));
}
