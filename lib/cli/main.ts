import { Command } from "commander";

const program = new Command("sealstone").description(
  "Prove that a file existed at a time, who stands behind it, and whether that still holds.",
);

// Each command is imported when it runs, so that a small one does not pay for a large one.
program
  .command("start")
  .description("start Sealstone, with an embedded database, chain and Arweave stand-in")
  .option("--dev", "reload pages as their source changes")
  .option("--json", "print the address as JSON once ready")
  .option("--url <url>", "the public address, in place of PUBLIC_URL")
  .action(async (options) => (await import("./start")).start(options));

await program.parseAsync();
