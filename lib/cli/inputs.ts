import path from "node:path";
import { SealstoneError } from "@/lib/core/errors";
import { skipReason } from "@/lib/core/files/skipped-names";
import { plural } from "@/lib/core/text/format";
import { type Hex, parseHash } from "@/lib/core/values/hash";
import type { Faults } from "./faults";
import type { FileHash } from "./files";
import { assertListSize, linesOf, parseHashLine } from "./hash-list";
import { progressLine, report } from "./output";
import { restoreName } from "./raw-names";
import { hashContent, readWhole } from "./readings";
import { type Found, type Skipped, statOf, walk } from "./walk";

export interface HashOptions {
  hash?: string[];
  hashes?: string[];
}

export interface Input extends Found {
  /** Set where there is no file to read. */
  bare?: Hex;
}

export type Hashed = Input & FileHash;

interface Rules {
  /** Whether a word that is no file may be a hash. */
  takesHashes?: boolean;
  /** Whether a named file with the name of evidence or litter is taken all the same. */
  keeps?: (file: string) => boolean;
}

const SKIPPED_AS = {
  evidence: "of evidence",
  litter: "of system litter",
  special: "neither file nor plain folder",
};

/** One file or one hash. Its answer is not a list, and its fault is the command's. */
export function isSingle(paths: string[], { hash = [], hashes = [] }: HashOptions = {}): boolean {
  if (paths.length + hash.length !== 1 || hashes.length > 0) return false;
  return !paths.some((given) => given !== "-" && statOf(restoreName(given))?.isDirectory());
}

/** All that the arguments name, in their order. It says how much was skipped. */
export async function gather(
  paths: string[],
  options: HashOptions,
  faults: Faults,
  { takesHashes, keeps }: Rules = {},
): Promise<{ inputs: Input[]; skipped: Skipped }> {
  const inputs: Input[] = [];
  const skipped: Skipped = { evidence: [], litter: [], special: [] };
  // `*` names evidence by accident. Whoever names nothing else means it.
  const isMeant = paths.every((given) => skipReason(path.basename(given)));
  for (const given of paths) {
    try {
      const file = restoreName(given);
      const [stats, name] = [file === "-" ? undefined : statOf(file), path.basename(path.resolve(file))];
      const reason = !isMeant && stats && skipReason(stats.isDirectory() ? `${name}/` : name);
      if (reason && !keeps?.(file)) skipped[reason].push(file);
      else if (stats?.isDirectory())
        for (const found of walk(file, paths.length > 1 ? `${name}/` : "", skipped, faults))
          inputs.push(found);
      else if (!stats && takesHashes && /^\s*(sha-?256:|(0x)?[0-9a-f]{64}\s*$)/i.test(file))
        inputs.push(bareInput(parseHash(file), true));
      else inputs.push({ file, name, named: true });
    } catch (error) {
      faults.add(given, error);
    }
  }
  for (const text of options.hash ?? []) {
    try {
      inputs.push(bareInput(parseHash(text), true));
    } catch (error) {
      faults.add("--hash", error);
    }
  }
  for (const list of options.hashes ?? [])
    await readList(list, inputs, faults).catch((error: unknown) => faults.add(list, error));

  reportSkipped(skipped);
  if (inputs.length === 0 && faults.all.length === 0) {
    const isEmpty = paths.length > 0 || options.hashes;
    throw new SealstoneError(
      "InvalidInput",
      isEmpty ? "There is no file or hash in what you named." : "Name the file, the folder or the hash.",
    );
  }
  return { inputs, skipped };
}

/** A list's names come from elsewhere, so they are shown, and never used as paths. */
function bareInput(hash: Hex, named: boolean, shown: string = hash): Input {
  return { file: shown, name: hash.slice(2), named, bare: hash };
}

async function readList(list: string, inputs: Input[], faults: Faults): Promise<void> {
  const lines = linesOf(await readWhole(restoreName(list), assertListSize));
  let bad = 0;
  for (const [at, line] of lines.entries()) {
    try {
      const parsed = parseHashLine(line);
      if (parsed) inputs.push(bareInput(parsed.hash, false, parsed.name));
    } catch (error) {
      faults.add(`${list}, line ${at + 1}`, error);
      if (++bad === 20 && inputs.length === 0)
        throw new SealstoneError(
          "InvalidInput",
          `${list} is not a list of SHA-256 hashes. The rest is unread.`,
        );
    }
  }
}

function reportSkipped(skipped: Skipped): void {
  const kinds = (["evidence", "litter", "special"] as const).filter((kind) => skipped[kind].length > 0);
  const counts = kinds.map((kind) => `${skipped[kind].length.toLocaleString("en-GB")} ${SKIPPED_AS[kind]}`);
  const total = Object.values(skipped).flat().length;
  if (total > 0) report(`Skipped ${plural(total, "file")}: ${counts.join(", ")}.`);
}

/** Leaves out what cannot be read. */
export async function hashInputs(
  inputs: Input[],
  marked: boolean | undefined,
  faults: Faults,
  onHashed?: (hashed: Hashed) => void,
): Promise<Hashed[]> {
  const all: Hashed[] = [];
  const progress = progressLine(`Hashing ${plural(inputs.length, "file")}`);
  for (const [at, input] of inputs.entries()) {
    try {
      const { file, name, named, bare } = input;
      const { hash, size } = bare ? { hash: bare, size: 0 } : await hashContent(file, marked);
      const hashed = { file, name, named, bare, hash, size };
      all.push(hashed);
      onHashed?.(hashed);
    } catch (error) {
      faults.add(input.file, error);
    }
    if (inputs.length > 1) progress.update(at / inputs.length);
  }
  progress.end();
  return all;
}
