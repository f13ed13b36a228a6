import { concat, numberToBytes } from "viem";
import { type DigestName, digestOf, type Digests, isWeak, sameBytes } from "../digests";
import type { WitnessFinding } from "../finding";
import { checkToken } from "../rfc3161/check";
import type { ArchiveChain, ArchiveTimestamp, EvidenceRecord } from "./read";

export function recordCovers([{ algorithm, timestamps }]: EvidenceRecord, digests: Digests): boolean {
  return names(timestamps[0], digests[algorithm]);
}

/**
 * What each token proves of the file. A later token counts on its own, whoever signed the earlier ones. With no
 * `digests` of the file, renewed hash trees cannot be followed, and are left out.
 */
export async function checkEvidenceRecord(
  record: EvidenceRecord,
  digests: Digests | undefined,
  roots: Uint8Array[],
): Promise<WitnessFinding[]> {
  const findings: WitnessFinding[] = [];
  for (const [at, chain] of (digests ? record : record.slice(0, 1)).entries()) {
    const isRenewal = at === 0 || (await renewsTree(chain, record.slice(0, at), digests?.[chain.algorithm]));
    let broken = isRenewal ? undefined : "it does not cover the file with the earlier chains";
    let weak: DigestName | undefined;
    let previous: Uint8Array | undefined;
    for (const timestamp of chain.timestamps) {
      const { token } = timestamp;
      if (previous && !names(timestamp, await digestOf(token.algorithm, previous)))
        broken ??= "it does not cover the token before it";
      if (!(await treeLeadsToToken(timestamp))) broken ??= "the hash tree does not lead to it";
      if (isWeak(token.algorithm)) weak = token.algorithm;
      findings.push(linked(await checkToken(token, roots), broken, weak));
      previous = token.bytes;
    }
  }
  return findings;
}

/** A token proves no more of the file than the links that lead to it. */
function linked(finding: WitnessFinding, broken?: string, weak?: DigestName): WitnessFinding {
  const token = `token that names ${finding.name}`;
  if (broken)
    return {
      ...finding,
      result: "fail",
      message: `The record is false or damaged at the ${token}: ${broken}.`,
    };
  if (!weak || finding.result !== "pass") return finding;
  const message = `The ${token} is tied to the file only by ${weak.toUpperCase()}, which is too weak to prove anything.`;
  return { ...finding, result: "unknown", message };
}

function names(timestamp: ArchiveTimestamp | undefined, digest: Uint8Array | undefined): boolean {
  if (!timestamp || !digest) return false;
  return (timestamp.lists[0] ?? [timestamp.token.digest]).some((hash) => sameBytes(hash, digest));
}

async function renewsTree(
  { algorithm, timestamps }: ArchiveChain,
  earlier: ArchiveChain[],
  file?: Uint8Array,
): Promise<boolean> {
  if (!file) return false;
  const history = await digestOf(algorithm, derSequence(earlier.map(({ bytes }) => bytes)));
  // The standard's text puts the file's hash first, and its figure sorts the two.
  const either = [await digestOf(algorithm, file, history), await digestOf(algorithm, history, file)];
  return either.some((digest) => names(timestamps[0], digest));
}

/** Makers differ on whether a lone leaf is hashed again, and on whether a list repeats the node below it. Each way binds the leaves. */
async function treeLeadsToToken({ lists: [leaves, ...above], token }: ArchiveTimestamp): Promise<boolean> {
  if (!leaves) return true;
  const parentOf = (hashes: Uint8Array[]): Promise<Uint8Array> =>
    digestOf(token.algorithm, concat([new Uint8Array(), ...[...hashes].sort(byValue)]));
  for (const start of [...(leaves.length === 1 ? leaves : []), await parentOf(leaves)]) {
    for (const repeats of [false, true]) {
      let node = start;
      for (const list of above) {
        const isListed = repeats && list.some((hash) => sameBytes(hash, node));
        node = await parentOf(isListed ? list : [...list, node]);
      }
      if (sameBytes(node, token.digest)) return true;
    }
  }
  return false;
}

function byValue(one: Uint8Array, other: Uint8Array): number {
  const at = one.findIndex((byte, place) => byte !== other[place]);
  return (one[at] ?? 0) - (other[at] ?? 0);
}

/** Joins values without encoding them anew. A chain holds a token, so the length has the long form. */
function derSequence(values: Uint8Array[]): Uint8Array {
  const content = concat(values);
  const length = numberToBytes(content.length);
  return concat([Uint8Array.of(0x30, 0x80 + length.length), length, content]);
}
