// Prints a checkout's commands, settings and ABIs. It runs in that checkout, so that `@/` means its source.
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type * as commander from "commander";
import { describeCommands } from "./commands";
import { describeSettings, type ReadSettings } from "./settings";
import { sourcesUnder } from "./sources";

const load = <T>(file: string): Promise<T> => import(pathToFileURL(path.resolve(file)).href);

/** By what a file exports, because files move between releases. */
function fileThatExports(folder: string, name: string): string {
  const found = sourcesUnder(folder).find(({ text }) =>
    new RegExp(`^export \\w+ ${name}\\b`, "m").test(text),
  );
  if (!found) throw new Error(`Nothing in ${folder} exports ${name}.`);
  return found.file;
}

/** The help leaves out which flags are required, so the program is caught as it is about to run. */
async function loadProgram(): Promise<commander.Command> {
  const { Command } = createRequire(path.resolve("package.json"))("commander") as typeof commander;
  const programs: commander.Command[] = [];
  Command.prototype.parseAsync = async function () {
    programs.push(this);
    return this;
  };
  await load("lib/cli/main.ts");
  if (!programs[0]) throw new Error("lib/cli/main.ts did not call parseAsync.");
  return programs[0];
}

const { readSettings } = await load<{ readSettings: ReadSettings }>(
  fileThatExports("lib/server", "readSettings"),
);
const abis = Object.entries(await load<object>(fileThatExports("lib/chain", "registryAbi")));
console.log(
  JSON.stringify({
    commands: describeCommands(await loadProgram()),
    settings: describeSettings(
      readSettings,
      sourcesUnder("lib").map(({ text }) => text),
    ),
    abis: Object.fromEntries(abis.filter(([name]) => name.endsWith("Abi"))),
  }),
);
