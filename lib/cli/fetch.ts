import { openAsBlob } from "node:fs";
import { mkdir, readFile } from "node:fs/promises";
import path from "node:path";
import { bundleText, readBundle } from "@/lib/core/bundles/bundle";
import { isSealstoneError, messageOf, SealstoneError } from "@/lib/core/errors";
import type { Proof } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import { parseProofReference } from "@/lib/core/values/proof-reference";
import { assertAsicSize, packAsic } from "@/lib/core/witnesses/pack-asic";
import type { SealstoneClient } from "@/lib/sdk/client";
import { callApi } from "@/lib/sdk/http";
import type { FileHash } from "./files";
import { type CommonOptions, exitStatus, plain, printJson, report } from "./output";
import { hashContent } from "./readings";
import { saveEvidence } from "./save-evidence";
import { connect } from "./site";

const ENDINGS = { bundle: "sealstone.json", pdf: "sealstone.pdf", ots: "ots", ers: "ers", asics: "asics" };
type Format = keyof typeof ENDINGS;

interface FetchOptions extends CommonOptions {
  format: Format;
  out?: string;
  issuer?: string;
  proof?: string;
  marked?: boolean;
}

type Fetched =
  | { file: string; hash: Hex; id: string; verdict: Proof["verdict"]; evidence: string }
  | { file: string; error: { code: string; detail: string } };

/** One file's failure does not keep the others from their evidence. */
export async function fetchEvidence(files: string[], options: FetchOptions): Promise<void> {
  assertUsage(files, options);
  const client = connect(options);
  const results: Fetched[] = [];
  const statuses = new Set<number>();
  for (const file of files) {
    try {
      const hashed = await hashContent(file, options.marked);
      const { id, verdict, evidence } = await fetchOne(client, hashed, options);
      results.push({ file, hash: hashed.hash, id, verdict, evidence });
      if (!options.json) console.log(plain(evidence));
      if (verdict !== "verified") report(`${file}: its proof ${id} is ${verdict}.`);
    } catch (error) {
      if (!isSealstoneError(error)) throw error;
      results.push({ file, error: { code: error.code, detail: error.message } });
      report(error.message.startsWith(file) ? error.message : `${file}: ${error.message}`);
      statuses.add(statusOf(error));
    }
  }
  if (options.json) printJson(results);
  const { badInput, no, couldNotTell, done } = exitStatus;
  process.exitCode = [badInput, no, couldNotTell].find((status) => statuses.has(status)) ?? done;
}

function statusOf({ code, temporary }: SealstoneError): number {
  if (temporary || code === "Conflict") return exitStatus.couldNotTell;
  return code === "ProofNotFound" || code === "HashMismatch" ? exitStatus.no : exitStatus.badInput;
}

function assertUsage(files: string[], options: FetchOptions): void {
  const refuse = (message: string): never => {
    throw new SealstoneError("InvalidInput", message);
  };
  if (files.includes("-")) refuse("Evidence is named after its file, so fetch cannot take standard input.");
  if (options.proof && files.length > 1) refuse("--proof names the proof of one file.");
  if (options.marked && options.format === "asics")
    refuse("A container holds a whole file, so --format asics cannot take --marked.");
  const owners = new Map<string, string>();
  for (const file of files) {
    const target = path.resolve(targetOf(file, options));
    if (path.resolve(owners.get(target) ?? file) !== path.resolve(file))
      refuse(`${owners.get(target)} and ${file} would both be saved as ${target}. Fetch them one by one.`);
    owners.set(target, file);
  }
}

function targetOf(file: string, { out, format }: Pick<FetchOptions, "out" | "format">): string {
  return `${out ? path.join(out, path.basename(file)) : file}.${ENDINGS[format]}`;
}

async function fetchOne(
  client: SealstoneClient,
  hashed: FileHash,
  options: FetchOptions,
): Promise<Proof & { evidence: string }> {
  const proof = await findProof(client, hashed, options);
  const content = await download(client, proof, hashed, options.format);
  const evidence = targetOf(hashed.file, options);
  try {
    await mkdir(path.dirname(evidence), { recursive: true });
    await saveEvidence(evidence, content);
  } catch (cause) {
    throw new SealstoneError("InvalidInput", `${evidence} cannot be written (${messageOf(cause)}).`);
  }
  if (!proof.final && !isStandard(options.format))
    report(`${hashed.file}: its block is not final yet. Fetch it again once it is.`);
  return { ...proof, evidence };
}

/** These are of a proof's own hash, and a record's hash is not its file's. */
const isStandard = (format: Format): boolean => format !== "bundle" && format !== "pdf";

async function findProof(client: SealstoneClient, hashed: FileHash, options: FetchOptions): Promise<Proof> {
  const { issuer, format } = options;
  const known = options.proof
    ? await namedProof(client, options.proof, hashed.hash)
    : !issuer && (await proofOfSavedBundle(client, hashed, options));
  const { verdict, proofs } = known
    ? { verdict: known.verdict, proofs: [known] }
    : await client.verify(hashed.hash, { issuer });
  const fitting = proofs.filter(({ kind }) => kind !== "record" || !isStandard(format));
  const proof = fitting.find(({ existedAt }) => existedAt) ?? fitting[0];
  if (proof) return proof;
  if (proofs.length > 0)
    throw new SealstoneError(
      "InvalidInput",
      "Only a record names this file. Fetch its bundle, or stamp the file.",
    );
  if (verdict === "unknown")
    throw new SealstoneError("Unavailable", "The site cannot tell now whether this file has a proof.");
  throw new SealstoneError(
    "ProofNotFound",
    "The site lists no proof of this file. For an unlisted stamp, give its link with --proof.",
  );
}

async function namedProof(client: SealstoneClient, text: string, hash: Hex): Promise<Proof> {
  const reference = parseProofReference(text);
  if (reference.kind === "hash")
    throw new SealstoneError("InvalidInput", "--proof takes a proof's id or link.");
  const proof = await client.getProof(reference.id);
  // The site refuses a hash that the record does not name.
  if (proof.kind === "record")
    await callApi(client.options, `/proofs/${proof.id}/situation`, { query: { hash } });
  else if (proof.hash !== hash)
    throw new SealstoneError("HashMismatch", `Proof ${proof.id} is of another file.`);
  return proof;
}

/** A bundle that is there already finds the user's own stamp, unlisted or not, among other people's. */
async function proofOfSavedBundle(
  client: SealstoneClient,
  { file, hash }: FileHash,
  { out }: FetchOptions,
): Promise<Proof | undefined> {
  for (const folder of new Set([out, undefined])) {
    const bundle = await readFile(targetOf(file, { out: folder, format: "bundle" }))
      .then(readBundle)
      .catch(() => undefined);
    if (bundle?.kind !== "stamp" || bundle.hash !== hash) continue;
    const query = { hash, nullifier: bundle.batch.nullifier };
    return callApi<Proof>(client.options, "/proofs/of-bundle", { query }).catch((error: unknown) =>
      isSealstoneError(error, "ProofNotFound") ? undefined : Promise.reject(error),
    );
  }
  return undefined;
}

async function download(
  client: SealstoneClient,
  { id }: Proof,
  { file, hash, size }: FileHash,
  format: Format,
): Promise<Blob> {
  if (format === "bundle") return new Blob([bundleText(await client.getBundle(id))]);
  if (format === "pdf") return new Blob([await client.getCertificate(id, { hash })]);
  if (format === "ots") return new Blob([await client.getOts(id)]);
  if (format === "ers") return new Blob([await client.getEvidenceRecord(id)]);
  assertAsicSize(file, size);
  const record = await client.getEvidenceRecord(id);
  return packAsic({ name: path.basename(file), content: await openAsBlob(file) }, hash, record);
}
