import { Option } from "commander";
import { command, repeated } from "./program";

export function addProofCommands(): void {
  const marked = (): Option =>
    new Option("--marked", "take only the text between <hash-start> and </hash-end> lines");
  const hash = (): Option =>
    new Option("--hash <hash>", "take this SHA-256 hash in place of a file; may be repeated").argParser(
      repeated,
    );
  const hashes = (): Option =>
    new Option("--hashes <list>", "take the hashes in this list, as sha256sum writes it").argParser(repeated);

  command("hash <path...>", "print what sha256sum prints; - is standard input", "hash contract.pdf")
    .addOption(marked())
    .action(async (files, options) => (await import("../hash")).hash(files, options));

  command(
    "certify <path...>",
    "mint a proof of each file, paid by SEALSTONE_PRIVATE_KEY",
    "certify contract.pdf --publish --wait",
  )
    .option("--title <title>", "the public title (default: the file's name)")
    .option("--description <text>", "a public description")
    .option("--to <address>", "the holder (default: the paying wallet)")
    .option("--publish", "also put the file on Arweave, in public and for good")
    .option("--wait", "wait until the oracle has checked the published file")
    .addOption(marked().conflicts("publish"))
    .action(async (files, options) => (await import("../certify")).certify(files, options));

  command("stamp [path...]", "timestamp each file for free, with no wallet", "stamp contract.pdf --wait")
    .option("--wait", "wait for the chain, and save FILE.sealstone.json beside each file")
    .option("--out <folder>", "wait, and save the bundles there instead")
    .addOption(hash())
    .addOption(hashes())
    .option("--unlisted", "let the stamps be found only by their links and bundles")
    .option("--urgent", "anchor them now; needs an account")
    .addOption(marked())
    .action(async (files, options) => (await import("../stamp")).stamp(files, options));

  command(
    "fetch [path...]",
    "save the evidence of files that have a proof",
    "fetch contract.pdf --format ots",
  )
    .addOption(
      new Option("--format <format>", "what to save beside each file")
        .choices(["bundle", "pdf", "ots", "ers", "asics"])
        .default("bundle"),
    )
    .option("--out <folder>", "save it there instead")
    .addOption(hash())
    .addOption(hashes())
    .option("--issuer <address>", "take a proof by this issuer")
    .addOption(new Option("--proof <link>", "take this proof, such as an unlisted stamp").conflicts("issuer"))
    .addOption(marked())
    .action(async (files, options) => (await import("../fetch")).fetchEvidence(files, options));

  command(
    "verify [path...]",
    "say whether each file has a proof that stands; evidence may take a file's place",
    "verify contract.pdf",
  )
    .addOption(hash())
    .addOption(hashes())
    .option("--out <folder>", "look for saved bundles there")
    .option("--issuer <address>", "accept only a proof by this issuer")
    .option("--bundle <file>", "check this bundle, PDF certificate, .ots, .tsr, .tst, .ers or .asics")
    .option("--rpc <url>", "a node of the bundle's chain; with it, no Sealstone site is asked")
    .option("--trust <contract>", "believe this deployment about the issuer; may be repeated", repeated)
    .option("--offline", "make no request; a bundle then proves only its time")
    .option("--block-hash <hash>", "the hash of the bundle's block, from a source that you trust")
    .option("--authority <file>", "trust this time-stamping root, as PEM or DER; may be repeated", repeated)
    .option("--bitcoin-header <hex>", "the header of a block that a proof names; may be repeated", repeated)
    .option("--bitcoin-url <url>", "your Bitcoin Core node or Esplora explorer, to ask for headers")
    .option("--upgrade", "ask the well-known calendars that a pending .ots names")
    .option("--calendar <url>", "ask this calendar too, if the .ots names it; may be repeated", repeated)
    .addOption(marked())
    .action(async (paths, options) => (await import("../verify")).verify(paths, options));

  command(
    "revoke [path...]",
    "revoke your stamps of each file for good, with the journal's secrets",
    "revoke contract.pdf",
  )
    .option("--message <text>", "the public reason")
    .addOption(hash())
    .addOption(hashes())
    .addOption(marked())
    .action(async (paths, options) => (await import("../revoke")).revoke(paths, options));

  command(
    "info <evidence>",
    "say what an evidence file claims, with no request",
    "info contract.pdf.sealstone.json",
  ).action(async (file, options) => (await import("../info")).info(file, options));
}
