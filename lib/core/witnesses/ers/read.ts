import { type AsnType, Integer, OctetString } from "asn1js";
import { quote, SealstoneError } from "../../errors";
import { type DigestName, digestNamed } from "../digests";
import { bytesOf, childrenOf, Malformed, octetsOf, oidOf, parseBer, reading, tagged } from "../rfc3161/asn1";
import { readToken, type TimestampToken } from "../rfc3161/token";

export interface ArchiveTimestamp {
  /** The reduced hash tree, from the leaves up. With no list, the token is on the value itself. */
  lists: Uint8Array[][];
  token: TimestampToken;
}

/** Each timestamp of a chain renews the one before. Each chain renews the hash of the file and of all earlier chains. */
export interface ArchiveChain {
  bytes: Uint8Array;
  algorithm: DigestName;
  timestamps: ArchiveTimestamp[];
}

export type EvidenceRecord = [ArchiveChain, ...ArchiveChain[]];

const MAX_TOKENS = 100;
const MAX_LISTS = 256;

/** Reads an RFC 4998 evidence record. */
export function readEvidenceRecord(bytes: Uint8Array): EvidenceRecord {
  return reading("The evidence record", () => {
    const fields = childrenOf(parseBer(bytes));
    const [version, algorithms] = fields;
    if (!(version instanceof Integer) || version.valueBlock.valueDec !== 1)
      throw new Malformed("its version is not 1");
    if (childrenOf(algorithms)[1] instanceof OctetString)
      throw new SealstoneError(
        "InvalidInput",
        "This is a request for a time-stamp. Give the authority's answer to it.",
      );
    const chains = fields.length > 2 ? childrenOf(fields.at(-1)) : [];
    if (chains.flatMap(childrenOf).length > MAX_TOKENS)
      throw new Malformed(`it has more than ${MAX_TOKENS} tokens`);
    const [first, ...later] = chains.map(chainFrom);
    if (!first) throw new Malformed("it holds no token");
    return [first, ...later];
  });
}

function chainFrom(node: AsnType): ArchiveChain {
  const timestamps = childrenOf(node).map(timestampFrom);
  const algorithm = timestamps[0]?.token.algorithm;
  if (!algorithm) throw new Malformed("a chain in it holds no token");
  return { bytes: bytesOf(node), algorithm, timestamps };
}

function timestampFrom(node: AsnType): ArchiveTimestamp {
  const fields = childrenOf(node);
  const [stated, tree, last] = [tagged(fields, 0), tagged(fields, 2), fields.at(-1)];
  if (!last) throw new Malformed("a timestamp in it is empty");
  const token = readToken(bytesOf(last));
  const oid = stated && (oidOf(childrenOf(stated)[0]) ?? "");
  if (oid !== undefined && digestNamed(oid) !== token.algorithm)
    throw new Malformed(`a tree's hash function, ${quote(oid)}, is not that of its token`);

  const levels = tree ? childrenOf(tree) : [];
  if (levels.length > MAX_LISTS) throw new Malformed(`a tree in it has more than ${MAX_LISTS} levels`);
  const lists = levels.map((list) => childrenOf(list).map(octetsOf));
  // Values of other lengths could be cut out of the middle of two real hashes.
  if (lists.flat().some(({ length }) => length !== token.digest.length))
    throw new Malformed("a hash in its tree has the wrong length");
  return { lists, token };
}
