import { command, group } from "./program";

export function addAgentCommands(): void {
  command(
    "guard <command...>",
    "run a command only if the grant of SEALSTONE_API_KEY allows it, and report how it went",
    "guard --action deploy.production --target web --wait -- ./deploy.sh web",
  )
    .requiredOption("--action <action>", "what the command does")
    .option("--target <target>", "what it does that to")
    .option("--amount <amount>", "what it takes from the budget")
    .option("--run <id>", "the run that it belongs to")
    .option("--wait", "wait for approval, if a rule asks for it")
    .action(async (words, options) => (await import("../guard")).guard(words, options));

  const audit = group("audit", "export and verify an audit log", "audit verify audit.jsonl");
  command(
    "export",
    "print the audit log of the account of SEALSTONE_API_KEY",
    "audit export --anchored > audit.jsonl",
    audit,
  )
    .option("--anchored", "end at the last head that is on the chain")
    .action(async (options) => (await import("../audit")).exportLog(options));
  command(
    "verify <file>",
    "check an exported audit log against the chain",
    "audit verify audit.jsonl --rpc https://node.example",
    audit,
  )
    .option("--rpc <url>", "a node of the log's chain; with it, no Sealstone site is asked")
    .option("--head <hash>", "a head that you kept earlier, and that the log must hold")
    .option("--account <address>", "accept only the log of this account")
    .action(async (file, options) => (await import("../audit")).verifyLog(file, options));
}
