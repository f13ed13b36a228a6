import { randomBytes } from "node:crypto";
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { newCorrespondent } from "../support/messages";
import { type Figure, MiB, peakOf, withFolder, withStack } from "./measure";

async function transfer(url, folder, mebibytes) {
  const { address, env, messenger } = await newCorrespondent(url);
  const [file, device] = ["file.bin", "device.json"].map((name) => path.join(folder, name));
  await writeFile(file, Array<Buffer>(mebibytes / 16).fill(randomBytes(16 * MiB)));
  await writeFile(device, JSON.stringify(messenger.keys));
  const run = (...args) => peakOf(args, { ...env, SEALSTONE_DEVICE: device });
  return {
    sending: await run("send", file, "--to", address),
    receiving: await run("inbox", "--save", folder),
  };
}

export function run(): Promise<Figure[]> {
  return withFolder((folder) =>
    withStack(async ({ url }) => {
      const [small, large] = [await transfer(url, folder, 64), await transfer(url, folder, 256)];
      return ["sending", "receiving"].map((way) => ({
        name: `The command's peak memory ${way} 256 MiB, times that for 64 MiB`,
        value: large[way].peak / small[way].peak,
        atMost: 1.25,
        detail: `${Math.round(large[way].peak)} MiB against ${Math.round(small[way].peak)}, in ${large[way].time.toFixed(1)} s`,
      }));
    }),
  );
}
