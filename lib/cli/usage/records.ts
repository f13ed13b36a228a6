import { Option } from "commander";
import { addCertificatesCommand } from "./certificates";
import { command, group } from "./program";

export function addRecordCommands(): void {
  const importExample = "records import class.xlsx --schema diploma > links-and-secrets.csv";
  const records = group("records", "work with records", importExample);
  command(
    "import <table>",
    "create a record for each row of a CSV, TSV, xlsx, ods or Markdown table (- is standard input); needs SEALSTONE_API_KEY",
    importExample,
    records,
  )
    .requiredOption("--schema <id>", "the schema that the columns follow")
    .option("--dry-run", "show the rows as they would be certified, and create nothing")
    .option("--skip-bad", "create the good rows even if others are bad")
    .addOption(
      new Option("--date-order <order>", "how to read 03/04/2026: day or month first").choices([
        "dmy",
        "mdy",
      ]),
    )
    .option("--encoding <name>", "a code page other than Windows-1252, such as windows-1251")
    .addOption(
      new Option("--hidden <choice>", "what to do with hidden and filtered rows").choices([
        "include",
        "skip",
      ]),
    )
    .addOption(
      new Option(
        "--replace",
        "replace the records that an earlier release made of misread rows, and revoke them",
      ).conflicts("keepEarlier"),
    )
    .option("--keep-earlier", "leave those rows with their earlier records, and import the rest")
    .action(async (table, options) => (await import("../records")).importRecords(table, options));
  addCertificatesCommand(records);
}
