import { bundleText } from "@/lib/core/bundles/bundle-text";
import { SealstoneError } from "@/lib/core/errors";
import type { StampReceipt } from "@/lib/core/stamps/stamp";
import { formatTime, plural } from "@/lib/core/text/format";
import { STAMPS_PER_REQUEST } from "@/lib/core/values/limits";
import { partsOf } from "@/lib/core/values/parts";
import type { SealstoneClient } from "@/lib/sdk/client";
import { eachBundle } from "./each-bundle";
import { type Fault, Faults } from "./faults";
import { gather, type Hashed, hashInputs, type HashOptions, isSingle } from "./inputs";
import { Journal } from "./journal";
import { type CommonOptions, exitStatus, printJson, printLines, raiseStatus, report } from "./output";
import { evidencePath, saveEvidence, withOwnPlace } from "./save-evidence";
import { connect } from "./site";
import { type Outcome, stampOnce } from "./stamp-once";

interface StampOptions extends CommonOptions, HashOptions {
  wait?: boolean;
  out?: string;
  marked?: boolean;
  unlisted?: boolean;
  urgent?: boolean;
}

interface Stamped extends Outcome {
  id: string;
  input: Hashed;
  saved?: { status: "included"; bundle: string };
}

export async function stamp(paths: string[], options: StampOptions): Promise<void> {
  const { json, out, unlisted, urgent } = options;
  const wait = options.wait || out !== undefined;
  if (wait && paths.includes("-")) {
    throw new SealstoneError(
      "InvalidInput",
      "--wait saves a bundle beside each file, so it cannot take standard input.",
    );
  }
  const client = connect(options);
  const [journal, faults] = [new Journal(client.options), new Faults(isSingle(paths, options))];
  const { inputs } = await gather(paths, options, faults, { takesHashes: true });
  const hashed = withOwnPlace(await hashInputs(inputs, options.marked, faults), faults, out);

  // The receipts go out whatever happens later: an error, or Ctrl-C while waiting.
  const stamped: Stamped[] = [];
  let printed = !json;
  function printReceipts(): void {
    if (!printed) printJson(resultsOf(stamped, faults.all));
    printed = true;
  }
  process.once("exit", () => stamped.length > 0 && printReceipts());
  process.once("SIGINT", () => process.exit(130));

  const order = { secret: process.env.SEALSTONE_STAMP_SECRET || undefined, unlisted, urgent };
  for (const part of partsOf(hashed, STAMPS_PER_REQUEST)) {
    const outcomes = await stampOnce(client, journal, part, order);
    const made = part.map((input) => {
      const { receipt, earlier } = outcomes.get(input.hash) as Outcome;
      return { id: receipt.id, receipt, earlier, input };
    });
    stamped.push(...made);
    if (!json) printLines(made.map(lineOf));
  }
  const standing = stamped.filter(({ receipt }) => !receipt.revoked);
  summarize(standing, stamped.length - standing.length, journal, order.secret !== undefined);
  if (wait && standing.length > 0) await saveBundles(client, standing, out, faults);
  printReceipts();
}

function lineOf({ receipt: { url, revoked, secret }, input }: Stamped): string {
  return `${url}  ${revoked ? "revoked" : `secret ${secret}`}  ${input.file}`;
}

/** A stamp whose bundle could not be saved has both its receipt and an `error`. */
function resultsOf(stamped: Stamped[], faults: Fault[]): (Fault | (StampReceipt & { file: string }))[] {
  const errors = new Map(faults.map(({ file, error }) => [file, error]));
  const files = new Set(stamped.map(({ input }) => input.file));
  return [
    ...stamped.map(({ input: { file }, receipt, saved }) => ({
      file,
      ...receipt,
      ...saved,
      error: errors.get(file),
    })),
    ...faults.filter(({ file }) => !files.has(file)),
  ];
}

function summarize(standing: Stamped[], revoked: number, journal: Journal, hasOwnSecret: boolean): void {
  const earlier = standing.filter((entry) => entry.earlier).length;
  if (standing.length > earlier)
    report(
      `Stamped ${plural(standing.length - earlier, "file")}. Each secret revokes its stamp, and is kept in ${journal.file}`,
    );
  if (earlier > 0) report(`Stamped earlier, and not again: ${plural(earlier, "file")}.`);
  if (revoked === 0) return;
  const advice = hasOwnSecret ? "Use another secret." : "Name such a file itself to stamp it anew.";
  report(
    `Not stamped: ${plural(revoked, "file")}, whose stamp with this secret is revoked for good. ${advice}`,
  );
  raiseStatus(exitStatus.no);
}

async function saveBundles(
  client: SealstoneClient,
  stamped: Stamped[],
  out: string | undefined,
  faults: Faults,
): Promise<void> {
  report(
    "Waiting until the batch is final on the chain. If you stop this, sealstone fetch gets the bundles later.",
  );
  // Until its block is final, a reorg could move the batch and outdate the bundle.
  for (let waiting = stamped; waiting.length > 0;) {
    await untilFinal(client, (waiting.findLast(({ earlier }) => !earlier) ?? (waiting[0] as Stamped)).id);
    if (waiting === stamped) report("The batch is final.");
    const unfinished: Stamped[] = [];
    for await (const [entry, item] of eachBundle(client, waiting)) {
      if ("error" in item ? item.error.code === "Conflict" : !item.final) {
        unfinished.push(entry);
        continue;
      }
      try {
        if ("error" in item) throw new SealstoneError(item.error.code, item.error.detail);
        const bundle = evidencePath(entry.input, out);
        await saveEvidence(bundle, bundleText(item.bundle));
        entry.saved = { status: "included", bundle };
        if (entry.input.named) report(`Saved ${bundle}`);
      } catch (error) {
        faults.add(entry.input.file, error);
      }
    }
    waiting = unfinished;
  }
  if (stamped.some(({ input }) => !input.named))
    report(`Saved ${plural(stamped.filter(({ saved }) => saved).length, "bundle")}.`);
}

async function untilFinal(client: SealstoneClient, id: string): Promise<void> {
  let told = false;
  await client.waitForProof(id, ({ final }) => final, {
    onProof(proof) {
      if (told || proof.kind === "token" || !proof.expectedAt || !process.stderr.isTTY) return;
      told = true;
      report(`The batch is expected by ${formatTime(new Date(Date.parse(proof.expectedAt) + 59_999))}.`);
    },
  });
}
