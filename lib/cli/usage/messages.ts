import { Option } from "commander";
import { command, group, repeated } from "./program";

export function addMessageCommands(): void {
  const walletNode = (): Option =>
    new Option("--rpc <url>", "a node that you trust, for proofs and for the devices of contract wallets");

  const device = group("device", "manage the keys that open your messages", "device add laptop");
  command(
    "add <name>",
    "make keys in the file SEALSTONE_DEVICE, signed by SEALSTONE_PRIVATE_KEY",
    "device add laptop",
    device,
  ).action(async (name, options) => (await import("../devices")).add(name, options));
  command(
    "list [address]",
    "list your devices, or those that an address can be written to",
    "device list 0x…",
    device,
  )
    .addOption(walletNode())
    .action(async (address, options) => (await import("../devices")).list(address, options));
  command("revoke <id>", "have nothing new encrypted for a device", "device revoke dev_…", device).action(
    async (id, options) => (await import("../devices")).revoke(id, options),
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
    .action(async (file, options) => (await import("../send")).send(file, options));

  command("inbox", "decrypt the messages that came for you", "inbox --save received --acknowledge")
    .option("--after <cursor>", "only those after this one")
    .option("--save <folder>", "save each file there, and verify it against its proof")
    .option("--acknowledge", "sign for each with SEALSTONE_PRIVATE_KEY; for a file, only with --save")
    .addOption(walletNode())
    .action(async (options) => (await import("../inbox")).inbox(options));

  const delivery = group(
    "delivery",
    "export and verify a proof of delivery",
    "delivery verify delivery.json",
  );
  command(
    "export <message> <recipient>",
    "print the proof that a recipient acknowledged a message",
    "delivery export msg_… 0x… > delivery.json",
    delivery,
  )
    .addOption(walletNode())
    .action(async (id, recipient, options) =>
      (await import("../inbox")).exportDelivery(id, recipient, options),
    );
  command(
    "verify <file>",
    "check a proof of delivery against the chain",
    "delivery verify delivery.json",
    delivery,
  )
    .addOption(walletNode())
    .action(async (file, options) => (await import("../inbox")).checkDelivery(file, options));
}
