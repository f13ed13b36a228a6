import type { PublicActions, TestClient } from "viem";
import { writeAtomically } from "@/lib/local/files";

export type AnvilClient = TestClient & Pick<PublicActions, "getBlock" | "getLogs">;

/**
 * Returns a function that resolves once every block mined before the call is on disk.
 * anvil's own `--state` is not used, because a kill during its dump leaves an empty file.
 */
export function createStateSaver(client: AnvilClient, file: string): () => Promise<void> {
  let savedHash: string | undefined;
  let running: Promise<unknown> = Promise.resolve();
  let queued: Promise<void> | undefined;

  async function saveIfChanged(): Promise<void> {
    let { hash } = await client.getBlock();
    while (hash !== savedHash) {
      const gzipped = await client.dumpState();
      const after = (await client.getBlock()).hash;
      // A dump that overlaps a new block can mix the accounts of one with the blocks of the other.
      if (after === hash) {
        await writeAtomically(file, Buffer.from(gzipped.slice(2), "hex"));
        savedHash = hash;
      }
      hash = after;
    }
  }

  // Callers that arrive during a save share the next one.
  return () => {
    queued ??= running.then(() => {
      queued = undefined;
      return saveIfChanged();
    });
    running = queued.catch(() => {});
    return queued;
  };
}
