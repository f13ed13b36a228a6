import { Option } from "commander";
import { command, group } from "./program";

export function addRecordCommands(): void {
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
      new Option("--date-order <order>", "how to read 03/04/2026: day or month first").choices([
        "dmy",
        "mdy",
      ]),
    )
    .option("--encoding <name>", "a code page other than Windows-1252, such as windows-1251")
    .action(async (table, options) => (await import("../records")).importRecords(table, options));
}
