import { openAsBlob } from "node:fs";
import path from "node:path";
import { bundleText } from "@/lib/core/bundles/bundle-text";
import { SealstoneError } from "@/lib/core/errors";
import type { Proof } from "@/lib/core/proofs/proof";
import { plural } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { parseProofReference } from "@/lib/core/values/proof-reference";
import { assertAsicSize, packAsic } from "@/lib/core/witnesses/pack-asic";
import type { SealstoneClient } from "@/lib/sdk/client";
import { callApi } from "@/lib/sdk/http";
import { eachBundle } from "./each-bundle";
import { type Fault, Faults } from "./faults";
import { gather, type Hashed, hashInputs, type HashOptions, isSingle } from "./inputs";
import { Journal, type JournalEntry } from "./journal";
import { type CommonOptions, printJson, printLines, progressLine, report } from "./output";
import { proofOfEntry, stampOfLeaf } from "./own-stamps";
import { evidencePath, type Format, saveEvidence, withOwnPlace } from "./save-evidence";
import { savedBundle } from "./saved-bundle";
import { connect } from "./site";

interface FetchOptions extends CommonOptions, HashOptions {
  format: Format;
  out?: string;
  issuer?: string;
  proof?: string;
  marked?: boolean;
  /** Reads no bundle that was saved earlier. */
  ignoresSaved?: boolean;
}

type Got = Pick<Proof, "id" | "verdict" | "final"> & { content: Blob | string };
type Fetched = Pick<Proof, "id" | "verdict" | "hash"> & { file: string; evidence: string };

export async function fetchEvidence(paths: string[], options: FetchOptions): Promise<void> {
  assertUsage(paths, options);
  const { out, format } = options;
  const [client, faults] = [connect(options), new Faults()];
  const { inputs } = await gather(paths, options, faults, { takesHashes: true });
  const files = withOwnPlace(await hashInputs(inputs, options.marked, faults), faults, out, format);
  const unread: Fault[] = [...faults.all];
  const hashes = options.issuer || options.proof ? [] : files.map(({ hash }) => hash);
  const entries = await new Journal(client.options).read(hashes);

  const results = new Map<Hashed, Fetched | Fault>();
  let unfinished = 0;
  async function save(input: Hashed, get: () => Promise<Got> | Got): Promise<void> {
    const { file, hash } = input;
    try {
      const { id, verdict, final, content } = await get();
      const evidence = evidencePath(input, out, format);
      await saveEvidence(evidence, content);
      results.set(input, { file, hash, id, verdict, evidence });
      if (!options.json) printLines([evidence]);
      if (verdict !== "verified") report(`${file}: its proof ${id} is ${verdict}.`);
      if (!final && !isStandard(format)) unfinished++;
    } catch (error) {
      results.set(input, faults.add(file, error));
    }
  }

  const own = files.flatMap((input) => {
    const id = entries.get(input.hash)?.findLast((entry) => entry.id)?.id;
    return id && format === "bundle" ? [{ id, input }] : [];
  });
  for await (const [{ input }, item] of eachBundle(client, own)) {
    if ("bundle" in item && item.bundle.hash === input.hash)
      await save(input, () => ({ ...item, content: bundleText(item.bundle) }));
    else if ("error" in item && item.error.code === "Conflict")
      results.set(input, faults.add(input.file, new SealstoneError("Conflict", item.error.detail)));
  }
  const progress = progressLine(`Fetching the evidence of ${plural(files.length, "file")}`);
  for (const input of files.filter((it) => !results.has(it))) {
    await save(input, async () => {
      const proof = await findProof(client, input, entries.get(input.hash) ?? [], options);
      return { ...proof, content: await download(client, proof, input, format) };
    });
    progress.update(results.size / files.length);
  }
  progress.end();
  if (unfinished > 0)
    report(`For ${plural(unfinished, "file")} the block is not final yet. Fetch again once it is.`);
  if (options.json) printJson([...files.map((input) => results.get(input)), ...unread]);
}

function assertUsage(paths: string[], options: FetchOptions): void {
  if (paths.includes("-")) refuse("Evidence is named after its file, so fetch cannot take standard input.");
  if (options.proof && !isSingle(paths, options)) refuse("--proof names the proof of one file.");
  if (options.marked && options.format === "asics")
    refuse("A container holds a whole file, so --format asics cannot take --marked.");
}

function refuse(message: string): never {
  throw new SealstoneError("InvalidInput", message);
}

/** These are of a proof's own hash, and a record's hash is not its file's. */
const isStandard = (format: Format): boolean => format !== "bundle" && format !== "pdf";

export async function findProof(
  client: SealstoneClient,
  hashed: Hashed,
  entries: JournalEntry[],
  options: FetchOptions,
): Promise<Proof> {
  const { issuer, format } = options;
  const known = options.proof
    ? await namedProof(client, options.proof, hashed.hash)
    : !issuer && (await ownProof(client, hashed, entries, options));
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

/** The journal, or a bundle that is there already, finds the user's own proof, unlisted or not, among other people's. */
async function ownProof(
  client: SealstoneClient,
  input: Hashed,
  entries: JournalEntry[],
  { out, ignoresSaved }: FetchOptions,
): Promise<Proof | undefined> {
  for (const entry of entries.toReversed()) {
    const proof = await proofOfEntry(client, entry);
    if (proof) return proof;
  }
  const bundle = ignoresSaved ? undefined : (await savedBundle(input, out))?.bundle;
  if (bundle?.kind !== "stamp" || bundle.hash !== input.hash) return undefined;
  return stampOfLeaf(client, input.hash, bundle.batch.nullifier);
}

export async function download(
  client: SealstoneClient,
  { id }: Proof,
  { file, hash, size, bare }: Hashed,
  format: Format,
): Promise<Blob> {
  if (format === "bundle") return new Blob([bundleText(await client.getBundle(id))]);
  if (format === "pdf") return new Blob([await client.getCertificate(id, { hash })]);
  if (format === "ots") return new Blob([await client.getOts(id)]);
  if (format === "ers") return new Blob([await client.getEvidenceRecord(id)]);
  if (bare) refuse("A container holds the file itself, so a hash is not enough.");
  if (!file.isWellFormed()) refuse("Its name is not UTF-8, which a container needs. Rename it.");
  assertAsicSize(file, size);
  const record = await client.getEvidenceRecord(id);
  return packAsic({ name: path.basename(file), content: await openAsBlob(file) }, hash, record);
}
