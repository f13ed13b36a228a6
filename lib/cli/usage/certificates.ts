import type { Command } from "commander";
import { command } from "./program";

export function addCertificatesCommand(recordsGroup: Command): void {
  command(
    "certificates <sheet>",
    "make a printable certificate for each row of an import's sheet, on this machine",
    "records certificates links-and-secrets.csv --out certificates.zip",
    recordsGroup,
  )
    .requiredOption("--out <file>", "the ZIP to write; it must not exist yet")
    .action(async (sheet, options) => (await import("../certificates")).writeCertificates(sheet, options));
}
