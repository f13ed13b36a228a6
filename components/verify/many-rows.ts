import { api } from "@/lib/browser/api";
import { fileReadings } from "@/lib/browser/hashing/file-readings";
import { hashBlob } from "@/lib/browser/hashing/hash-blob";
import { type Claim, type Given, type Job, sortFiles } from "@/lib/browser/many/sort-files";
import type { SharedAnswers } from "@/lib/chain/verifier/shared-answers";
import { messageOf } from "@/lib/core/errors";
import { matchReading, onlyReading, SMALL_TEXT_BYTES } from "@/lib/core/files/readings";
import { pairEvidence, type Pairing } from "@/lib/core/folders/pair-evidence";
import type { HashVerdict } from "@/lib/core/bundles/many";
import { inLanes } from "@/lib/core/timing/in-lanes";
import { parseAddress } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import type { BundleInput } from "./bundle-fields";
import { checkReadBundle } from "./check-bundle";
import { type Finding, findingOfBundle, findingOfSite, type Row, weightOf, worstOf } from "./many-findings";
import { withSiteWord } from "./site-word";

export interface Table {
  /** Those that need a look come first. */
  rows: Row[];
  litter: number;
  timestamps: number;
}

type Check = (claim: Claim, hash?: Hex) => Promise<Finding>;

const LANES = 6;

/** A file with evidence is judged as it would be alone with it. Only a file with none goes by the site's word. */
export async function checkMany(dropped: File[], input: BundleInput, job: Job): Promise<Table> {
  const issuer = input.issuer.trim() ? parseAddress(input.issuer) : undefined;
  const { files, claims } = await sortFiles(dropped, job);
  const { pairings, missing } = pairEvidence(files, claims);
  const isPaired = (it: Pairing<Given, Claim>): boolean =>
    it.claims.length > 0 || it.contradicted !== undefined;
  const alone = pairings.filter((it) => !isPaired(it)).map(({ file }) => file);
  const check = await checker(input, job.signal);

  const tasks = [
    ...pairings.filter(isPaired).map((pairing) => () => pairedRow(pairing, check)),
    ...withoutRepeats(missing).map((claim) => () => missingRow(claim, check)),
  ];
  let done = 0;
  const rows = await inLanes(tasks, LANES, (task) => {
    job.signal.throwIfAborted();
    job.onProgress("Checking the evidence", done++ / tasks.length);
    return task();
  });

  const asked = alone.filter(({ role }) => !role || role === "zip");
  const hashes = input.offline ? [] : asked.flatMap(({ hash }) => hash ?? []);
  const answers = await api.verifyMany(hashes, { issuer, signal: job.signal });
  const byHash = new Map(answers.map((answer) => [answer.hash, answer]));
  const count = (role: Given["role"]): number => alone.filter((file) => file.role === role).length;
  const { compare } = new Intl.Collator("en", { numeric: true });
  return {
    rows: [...rows, ...asked.flatMap((file) => loneRows(file, file.hash && byHash.get(file.hash)))].sort(
      (a, b) => weightOf(a) - weightOf(b) || compare(a.path, b.path),
    ),
    litter: count("litter"),
    timestamps: count("timestamp"),
  };
}

async function checker(input: BundleInput, signal: AbortSignal): Promise<Check> {
  const site = input.offline ? undefined : await api.config({ signal });
  const answers: SharedAnswers = new Map();
  return async ({ bundle, problem }, hash) => {
    if (!bundle) return { status: "unchecked", note: problem };
    try {
      const alone = await checkReadBundle(bundle, input, { hash: hash && onlyReading(hash), site, answers });
      return findingOfBundle(site ? await withSiteWord(alone, site, input.issuer.trim() !== "") : alone);
    } catch (error) {
      return { status: "unchecked", note: messageOf(error) };
    }
  };
}

/** A certificate and the bundle beside it are one piece of evidence. */
function withoutRepeats(claims: Claim[]): Claim[] {
  const seen = new Set<string>();
  return claims.filter(({ bundle }) => {
    const text = bundle && JSON.stringify(bundle);
    return !text || (!seen.has(text) && seen.add(text));
  });
}

async function pairedRow({ file, claims, contradicted }: Pairing<Given, Claim>, check: Check): Promise<Row> {
  const { path, hash } = file;
  if (!hash) return { path, status: "unchecked", note: file.problem };
  if (contradicted?.hash) {
    const swapped = claims[0] && `It has the content that “${claims[0].path}” is about.`;
    const note = swapped ?? (await nearCopyNote(file, contradicted.hash as Hex));
    return { path, status: "changed", note: `It is not the file of “${contradicted.path}”. ${note ?? ""}` };
  }
  if (contradicted) {
    const why = contradicted.problem ?? "It is about no file.";
    return { path, status: "unchecked", note: `“${contradicted.path}” cannot be used. ${why}` };
  }
  const findings = await inLanes(withoutRepeats(claims), 1, (claim) => check(claim, hash));
  return { path, ...worstOf(findings) };
}

async function nearCopyNote({ content }: Given, certified: Hex): Promise<string | undefined> {
  if (!content || content.size > SMALL_TEXT_BYTES) return undefined;
  const readings = await fileReadings(content, false, (form) => hashBlob(form, () => {})).catch(
    () => undefined,
  );
  return readings && matchReading(readings, certified).note;
}

async function missingRow(claim: Claim, check: Check): Promise<Row> {
  const { path } = claim;
  if (claim.bundle && !claim.hash)
    return {
      path,
      status: "unchecked",
      note: "This record is about no file. Drop it alone to see its fields.",
    };
  const finding = await check(claim);
  if (!claim.bundle) return { path, ...finding };
  const note = `No file here has the content of this evidence. ${finding.note ?? ""}`;
  return { path, status: finding.status === "revoked" ? "revoked" : "missing", note };
}

function loneRows({ path, role, problem }: Given, answer?: HashVerdict): Row[] {
  // A ZIP of evidence is a document too only if someone has certified it.
  if (role === "zip" && !answer?.proofId) return [];
  if (answer) return [{ path, ...findingOfSite(answer) }];
  return [
    { path, status: "unchecked", note: problem ?? "Offline, this site is not asked. Drop its bundle." },
  ];
}
