import { Command, CommanderError, Option } from "commander";
import { exitStatus, reportFailure } from "./output";

const program = new Command("sealstone")
  .description("Prove that a file existed at a time, who stands behind it, and whether that still holds.")
  .addHelpText(
    "after",
    "\nExit status: 0 verified or done, 1 a definite no, 2 bad usage or input, 3 could not tell.",
  )
  .showHelpAfterError("Add --help for the usage.")
  .exitOverride();

/** A command with the options that all of them take. */
function command(usage: string, description: string, example: string, parent = program): Command {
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

const marked = (): Option =>
  new Option("--marked", "take only the text between <hash-start> and </hash-end> lines");

const repeated = (value: string, all: string[] = []): string[] => [...all, value];

// Each command is imported when it runs, so that a small one does not pay for a large one.
program
  .command("start")
  .description("start Sealstone, with an embedded database, chain and Arweave stand-in")
  .option("--dev", "reload pages as their source changes")
  .option("--json", "print the address as JSON once ready")
  .option("--url <url>", "the public address, in place of PUBLIC_URL")
  .addHelpText("after", "\nExample:\n  PORT=8080 sealstone start")
  .action(async (options) => (await import("./start")).start(options));

command("hash <file...>", "print what sha256sum prints; - is standard input", "hash contract.pdf")
  .addOption(marked())
  .action(async (files, options) => (await import("./hash")).hash(files, options));

command(
  "certify <file...>",
  "mint a proof of each file, paid by SEALSTONE_PRIVATE_KEY",
  "certify contract.pdf --publish --wait",
)
  .option("--title <title>", "the public title (default: the file's name)")
  .option("--description <text>", "a public description")
  .option("--to <address>", "the holder (default: the paying wallet)")
  .option("--publish", "also put the file on Arweave, in public and for good")
  .option("--wait", "wait until the oracle has checked the published file")
  .addOption(marked().conflicts("publish"))
  .action(async (files, options) => (await import("./certify")).certify(files, options));

command("stamp <file...>", "timestamp each file for free, with no wallet", "stamp contract.pdf --wait")
  .option("--wait", "wait for the chain, and save FILE.sealstone.json beside each file")
  .option("--unlisted", "let the stamps be found only by their links and bundles")
  .option("--urgent", "anchor them now; needs an account")
  .addOption(marked())
  .action(async (files, options) => (await import("./stamp")).stamp(files, options));

command(
  "verify [file]",
  "say whether a file has a proof that stands; a record's bundle needs no file",
  "verify contract.pdf",
)
  .option("--issuer <address>", "accept only a proof by this issuer")
  .option("--bundle <file>", "check this bundle or PDF certificate straight against the chain")
  .option("--rpc <url>", "a node of the bundle's chain; with it, no Sealstone site is asked")
  .option("--trust <contract>", "believe this deployment about the issuer; may be repeated", repeated)
  .addOption(marked())
  .action(async (file, options) => (await import("./verify")).verify(file, options));

/** A word that only gathers commands. */
function group(name: string, description: string, example: string): Command {
  return program
    .command(name)
    .description(description)
    .addHelpText("after", `\nExample:\n  sealstone ${example}`);
}

const importExample = "records import class.xlsx --schema diploma > links-and-secrets.csv";
command(
  "import <table>",
  "create a record for each row of a CSV, TSV or xlsx file; needs SEALSTONE_API_KEY",
  importExample,
  group("records", "work with records", importExample),
)
  .requiredOption("--schema <id>", "the schema that the columns follow")
  .option("--dry-run", "show the standardized rows, and create nothing")
  .option("--skip-bad", "create the good rows even if others are bad")
  .addOption(
    new Option("--date-order <order>", "how to read 03/04/2026: day or month first").choices(["dmy", "mdy"]),
  )
  .option("--encoding <name>", "a code page other than Windows-1252, such as windows-1251")
  .action(async (table, options) => (await import("./records")).importRecords(table, options));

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
  .action(async (words, options) => (await import("./guard")).guard(words, options));

const audit = group("audit", "export and verify an audit log", "audit verify audit.jsonl");
command(
  "export",
  "print the audit log of the account of SEALSTONE_API_KEY",
  "audit export --anchored > audit.jsonl",
  audit,
)
  .option("--anchored", "end at the last head that is on the chain")
  .action(async (options) => (await import("./audit")).exportLog(options));
command(
  "verify <file>",
  "check an exported audit log against the chain",
  "audit verify audit.jsonl --rpc https://node.example",
  audit,
)
  .option("--rpc <url>", "a node of the log's chain; with it, no Sealstone site is asked")
  .option("--head <hash>", "a head that you kept earlier, and that the log must hold")
  .action(async (file, options) => (await import("./audit")).verifyLog(file, options));

const walletNode = (): Option =>
  new Option("--rpc <url>", "a node that you trust, for proofs and for the devices of contract wallets");

const device = group("device", "manage the keys that open your messages", "device add laptop");
command(
  "add <name>",
  "make keys in the file SEALSTONE_DEVICE, signed by SEALSTONE_PRIVATE_KEY",
  "device add laptop",
  device,
).action(async (name, options) => (await import("./devices")).add(name, options));
command(
  "list [address]",
  "list your devices, or those that an address can be written to",
  "device list 0x…",
  device,
)
  .addOption(walletNode())
  .action(async (address, options) => (await import("./devices")).list(address, options));
command("revoke <id>", "have nothing new encrypted for a device", "device revoke dev_…", device).action(
  async (id, options) => (await import("./devices")).revoke(id, options),
);

command(
  "send [file]",
  "send a message, or a file with its proof, encrypted to wallet addresses",
  "send contract.pdf --to 0x… --text Signed",
)
  .requiredOption("--to <recipient>", "an address or a saved group; may be repeated", repeated)
  .option("--text <text>", "the message")
  .option("--bundle <file>", "the file's bundle (default: that of its leading proof on the site)")
  .option("--reply-to <id>", "the message that this answers")
  .addOption(walletNode())
  .action(async (file, options) => (await import("./send")).send(file, options));

command("inbox", "decrypt the messages that came for you", "inbox --save received --acknowledge")
  .option("--after <cursor>", "only those after this one")
  .option("--save <folder>", "save each file there, and verify it against its proof")
  .option("--acknowledge", "sign for each with SEALSTONE_PRIVATE_KEY; for a file, only with --save")
  .addOption(walletNode())
  .action(async (options) => (await import("./inbox")).inbox(options));

const delivery = group("delivery", "export and verify a proof of delivery", "delivery verify delivery.json");
command(
  "export <message> <recipient>",
  "print the proof that a recipient acknowledged a message",
  "delivery export msg_… 0x… > delivery.json",
  delivery,
)
  .addOption(walletNode())
  .action(async (id, recipient, options) => (await import("./inbox")).exportDelivery(id, recipient, options));
command(
  "verify <file>",
  "check a proof of delivery against the chain",
  "delivery verify delivery.json",
  delivery,
)
  .addOption(walletNode())
  .action(async (file, options) => (await import("./inbox")).checkDelivery(file, options));

program
  .command("backup <file>")
  .description("save the database and the data folder in one file; Sealstone may be running")
  .option("--json", "print the result as JSON")
  .addHelpText("after", "\nExample:\n  sealstone backup monday.backup")
  .action(async (file, options) => (await import("./recovery")).backup(file, options));

program
  .command("restore <file>")
  .description("load a backup into an empty database and data folder")
  .option("--json", "print the result as JSON")
  .addHelpText("after", "\nExample:\n  SEALSTONE_DATA_DIR=restored sealstone restore monday.backup")
  .action(async (file, options) => (await import("./recovery")).restore(file, options));

program
  .command("rebuild")
  .description("forget what was read from the chain, so that the server reads it again")
  .option("--json", "print the result as JSON")
  .addHelpText("after", "\nExample:\n  sealstone rebuild")
  .action(async (options) => (await import("./recovery")).rebuild(options));

command(
  "deploy",
  "deploy the contracts, paid by SEALSTONE_PRIVATE_KEY, and print their settings",
  "deploy --network sepolia --admin 0x… --oracle 0x… --anchor 0x… >> .env",
)
  .option("--network <name>", "ethereum, sepolia, polygon, amoy, arbitrum, optimism or base")
  .addOption(new Option("--rpc <url>", "a node of any EVM chain").env("RPC_URL"))
  .requiredOption("--admin <address>", "the one address that starts with a role")
  .option("--salt <salt>", "0x and hex digits, or any text; with the admin, it fixes the addresses")
  .option("--oracle <address>", "grant the oracle role; may be repeated", repeated)
  .option("--anchor <address>", "grant the anchor role; may be repeated", repeated)
  .option("--issuer <address>", "approve an issuer; may be repeated", repeated)
  .option("--confirmer <address>", "grant the confirmer role; may be repeated", repeated)
  .option("--threshold <count>", "how many oracles must agree")
  .action(async (options) => (await import("./deploy")).deploy(options));

command("oracle", "run an oracle alone, with ORACLE_PRIVATE_KEY, a chain and gateways", "oracle").action(
  async (options) => (await import("./start")).oracle(options),
);

// A reader such as `head` may close the pipe early.
process.stdout.on("error", () => {});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError)
    process.exitCode = error.exitCode === 0 ? exitStatus.done : exitStatus.badInput;
  else reportFailure(error, process.argv.includes("--json"));
}
