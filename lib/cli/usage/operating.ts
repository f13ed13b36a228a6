import { Option } from "commander";
import { command, localCommand, repeated } from "./program";

export function addOperatingCommands(): void {
  localCommand(
    "start",
    "start Sealstone, with an embedded database, chain and Arweave stand-in",
    "PORT=8080 sealstone start",
  )
    .option("--dev", "reload pages as their source changes")
    .option("--url <url>", "the public address, in place of PUBLIC_URL")
    .action(async (options) => (await import("../start")).start(options));

  localCommand("doctor", "try each configured part as the site would, and spend nothing", "sealstone doctor")
    .option("--url <url>", "the public address, in place of PUBLIC_URL")
    .action(async (options) => (await import("../doctor")).doctor(options));

  localCommand(
    "backup <file>",
    "save the database and the data folder in one file; Sealstone may be running",
    "sealstone backup monday.backup",
  ).action(async (file, options) => (await import("../recovery")).backup(file, options));

  localCommand(
    "restore <file>",
    "load a backup into an empty database and data folder",
    "SEALSTONE_DATA_DIR=restored sealstone restore monday.backup",
  ).action(async (file, options) => (await import("../recovery")).restore(file, options));

  localCommand(
    "rebuild",
    "forget what was read from the chain, so that the server reads it again",
    "sealstone rebuild",
  ).action(async (options) => (await import("../recovery")).rebuild(options));

  command(
    "deploy",
    "deploy the contracts, paid by SEALSTONE_PRIVATE_KEY, and print their settings",
    "deploy --network sepolia --admin 0x… --oracle 0x… --anchor 0x… >> .env",
  )
    .option("--network <name>", "ethereum, sepolia, polygon, amoy, arbitrum, optimism or base")
    .addOption(new Option("--rpc <url>", "a node of any EVM chain").env("RPC_URL"))
    .option(
      "--admin <address>",
      "the one address that starts with a role; required, unless --registry is given",
    )
    .option("--salt <salt>", "0x and hex digits, or any text; with the admin, it fixes the addresses")
    .option("--registry <address>", "add what is missing to this deployment, of any revision")
    .option("--oracle <address>", "grant the oracle role; may be repeated", repeated)
    .option("--anchor <address>", "grant the anchor role; may be repeated", repeated)
    .option("--issuer <address>", "approve an issuer; may be repeated", repeated)
    .option("--confirmer <address>", "grant the confirmer role; may be repeated", repeated)
    .option("--threshold <count>", "how many oracles must agree")
    .action(async (options) => (await import("../deploy")).deploy(options));

  command("oracle", "run an oracle alone, with ORACLE_PRIVATE_KEY, a chain and gateways", "oracle").action(
    async (options) => (await import("../start")).oracle(options),
  );
}
