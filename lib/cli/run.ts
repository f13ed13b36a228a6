import { CommanderError } from "commander";
import { isSealstoneError } from "@/lib/core/errors";
import { exitStatus, report, reportFailure } from "./output";
import { hasProxySetting, program } from "./usage/program";

/** Runs the command that the words name, and leaves its status in `process.exitCode`. */
export async function run(words: string[]): Promise<void> {
  try {
    await program.parseAsync(words, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError)
      process.exitCode = error.exitCode === 0 ? exitStatus.done : exitStatus.badInput;
    else reportFailure(error, words.includes("--json"));
    if (isSealstoneError(error, "Unavailable") && hasProxySetting())
      report("A proxy is set. Check HTTPS_PROXY, HTTP_PROXY and NO_PROXY.");
  }
}
