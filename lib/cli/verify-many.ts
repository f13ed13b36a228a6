import path from "node:path";
import { EVIDENCE_ENDINGS, skipReason } from "@/lib/core/files/skipped-names";
import type { Verdict } from "@/lib/core/proofs/proof";
import { plural } from "@/lib/core/text/format";
import { groupBy } from "@/lib/core/values/parts";
import { type Fault, Faults } from "./faults";
import { asEvidence, namesakeOf } from "./given-evidence";
import { gather, type Hashed, hashInputs, type Input } from "./inputs";
import { printJson, printLines, progressLine, raiseStatus, report, statusOfVerdict } from "./output";
import { connect } from "./site";
import { evidenceFlagIn, type VerifyOptions } from "./verify-options";
import { askAboutSaved } from "./verify-saved";
import { statOf } from "./walk";

type Item = { file: string; verdict: Verdict; evidence?: string } & Partial<Fault>;

/** A definite no is worse than a doubt. */
const WORST_FIRST: Verdict[] = [
  "mismatch",
  "revoked",
  "deleted",
  "superseded",
  "expired",
  "not-found",
  "unknown",
  "pending",
  "verified",
];
const HASHES_AT_ONCE = 2_500;

export async function verifyMany(paths: string[], options: VerifyOptions): Promise<void> {
  const faults = new Faults();
  const named = new Set(paths);
  // `*` names a file and its evidence, which need only one answer.
  const keeps = (file: string): boolean =>
    skipReason(path.basename(file)) === "evidence" && !named.has(namesakeOf(file));
  const { inputs, skipped } = await gather(paths, options, faults, { takesHashes: true, keeps });
  if (!options.out) reportOrphans(skipped.evidence);

  const progress = progressLine(`Verifying ${plural(inputs.length, "file")}`);
  const answers = new Map<string, Item>();
  const together: Input[] = [];
  for (const [at, input] of inputs.entries()) {
    try {
      if (await needsOwnAnswer(input, options)) {
        const { result } = await (
          await import("./verify-one")
        ).verifyOne(input, { ...options, withSaved: true });
        answers.set(keyOf(input), { ...result, file: input.file });
        progress.update(at / inputs.length);
      } else together.push(input);
    } catch (error) {
      faults.add(input.file, error);
    }
  }
  const hashed = await hashInputs(together, false, faults);
  await askSite(hashed, options, (input, item) => {
    answers.set(keyOf(input), item);
    progress.update(answers.size / inputs.length);
  });
  progress.end();

  const unread = faults.all.map((fault): Item => ({ ...fault, verdict: "unknown" }));
  const items = [...inputs.flatMap((input) => answers.get(keyOf(input)) ?? []), ...unread];
  const byVerdict = groupBy(items, ({ verdict }) => verdict);
  const verdicts = WORST_FIRST.filter((verdict) => byVerdict.has(verdict));
  const verdict = verdicts[0] ?? "unknown";
  if (options.json) printJson({ verdict, items, skipped: Object.values(skipped).flat().length });
  else printLines(items.map((item) => `${item.verdict.padEnd(11)}${item.file}`));
  const counts = verdicts.map((it) => `${byVerdict.get(it)?.length.toLocaleString("en-GB")} ${it}`);
  report(`${plural(items.length, "file")}: ${counts.join(", ")}.`);
  raiseStatus(statusOfVerdict(verdict));
}

/** A list may give one name to two hashes. */
const keyOf = ({ bare = "0x", file }: Input): string => `${bare} ${file}`;

async function needsOwnAnswer({ file, named, bare }: Input, options: VerifyOptions): Promise<boolean> {
  if (evidenceFlagIn(options)) return true;
  return !bare && (options.marked || (named && (await asEvidence(file)) !== undefined));
}

async function askSite(
  files: Hashed[],
  options: VerifyOptions,
  onAnswer: (input: Hashed, item: Item) => void,
): Promise<void> {
  const client = connect(options);
  for (let start = 0; start < files.length; start += HASHES_AT_ONCE) {
    const part = files.slice(start, start + HASHES_AT_ONCE);
    const answers = await client.verifyMany(
      part.map(({ hash }) => hash),
      { issuer: options.issuer },
    );
    for (const [at, answer] of answers.entries()) {
      const input = part[at] as Hashed;
      const saved = answer.verdict === "not-found" ? await askAboutSaved(client, input, options) : undefined;
      const { proof, changed, evidence } = saved ?? {};
      const own = proof && { verdict: proof.verdict, existedAt: proof.existedAt, proofId: proof.id };
      onAnswer(input, {
        file: input.file,
        ...answer,
        ...own,
        ...(changed && { verdict: "mismatch" }),
        evidence,
      });
    }
  }
}

/** A file that was deleted would otherwise go unnoticed. */
function reportOrphans(evidence: string[]): void {
  const orphans = evidence.filter(
    (file) => file.endsWith(EVIDENCE_ENDINGS.bundle) && !statOf(namesakeOf(file)),
  );
  if (orphans.length > 0)
    report(`No file lies beside ${plural(orphans.length, "bundle")}, such as ${orphans[0]}`);
}
