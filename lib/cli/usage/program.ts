import { Command, Option } from "commander";
import manifest from "@/package.json";

/** These are the site itself, or try its parts as it would, and the site uses no proxy. */
const DIRECT = ["start", "doctor", "backup", "restore", "rebuild"];

export const hasProxySetting = (): boolean =>
  ["HTTPS_PROXY", "https_proxy", "HTTP_PROXY", "http_proxy"].some((name) => process.env[name]);

export const program = new Command("sealstone")
  .description("Prove that a file existed at a time, who stands behind it, and whether that still holds.")
  .addHelpText(
    "after",
    "\nExit status: 0 verified or done, 1 a definite no, 2 bad usage or input, 3 could not tell.",
  )
  .version(manifest.version, "--version", "print the version")
  .hook("preAction", async (_, action) => {
    if (DIRECT.includes(action.name()) || !hasProxySetting()) return;
    (await import("../proxies")).followProxySettings();
  })
  .showHelpAfterError("Add --help for the usage.")
  .exitOverride();

/** A command with the options that all of them take. */
export function command(usage: string, description: string, example: string, parent = program): Command {
  const url = new Option("--url <url>", "the Sealstone site")
    .env("SEALSTONE_URL")
    .default("http://127.0.0.1:3000");
  return parent
    .command(usage)
    .description(description)
    .option("--json", "print the result as JSON")
    .addOption(url)
    .addHelpText("after", `\nExample:\n  sealstone ${example}`);
}

export const repeated = (value: string, all: string[] = []): string[] => [...all, value];

/** A word that only gathers commands. */
export function group(name: string, description: string, example: string): Command {
  return program
    .command(name)
    .description(description)
    .addHelpText("after", `\nExample:\n  sealstone ${example}`);
}

/** A command that works on this machine's data, and asks no site. */
export function localCommand(usage: string, description: string, example: string): Command {
  return program
    .command(usage)
    .description(description)
    .option("--json", "print the result as JSON")
    .addHelpText("after", `\nExample:\n  ${example}`);
}
