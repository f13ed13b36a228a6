import { homedir } from "node:os";
import path from "node:path";

/** The folder of the journal. */
export function homeFolder(): string {
  return path.resolve(process.env.SEALSTONE_HOME || path.join(homedir(), ".config", "sealstone"));
}
