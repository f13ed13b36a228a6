import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { foundryBinary } from "@/lib/local/chain/foundry";

/** An empty anvil on a free port, which keeps nothing. */
export async function startScratchChain(...more: string[]): Promise<{ url: string; stop: () => void }> {
  const args = ["--host", "127.0.0.1", "--port", "0", "--enable-tx-gas-limit", ...more];
  const anvil = spawn(foundryBinary("anvil"), args, { stdio: ["ignore", "pipe", "inherit"] });
  for await (const line of createInterface(anvil.stdout)) {
    const host = /^Listening on (\S+)/.exec(line)?.[1];
    if (!host) continue;
    // anvil logs every request, and would stall on a full pipe.
    anvil.stdout.on("pause", () => anvil.stdout.resume()).resume();
    return { url: `http://${host}`, stop: () => anvil.kill() };
  }
  throw new Error("anvil stopped before it was ready.");
}
