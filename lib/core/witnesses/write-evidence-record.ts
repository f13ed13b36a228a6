import { concat, hexToBytes, numberToBytes } from "viem";
import type { Hex } from "../values/hash";

const [INTEGER, OCTET_STRING, SEQUENCE, DIGEST_ALGORITHM, REDUCED_TREE] = [0x02, 0x04, 0x30, 0xa0, 0xa2];
const SHA256_OID = hexToBytes("0x0609608648016503040201");

/**
 * An RFC 4998 evidence record of a hash whose path leads to what the token stamps. It is put together from
 * bytes, since an ASN.1 library would encode the token anew, and real authorities sign what is not quite DER.
 */
export function writeEvidenceRecord(hash: Hex, path: Hex[], token: Uint8Array): Uint8Array {
  const lists = [[hash, ...path.slice(0, 1)].sort(), ...path.slice(1).map((node) => [node])];
  const tree = lists.map((list) => der(SEQUENCE, ...list.map((node) => der(OCTET_STRING, hexToBytes(node)))));
  const archiveTimeStamp = der(
    SEQUENCE,
    der(DIGEST_ALGORITHM, SHA256_OID),
    der(REDUCED_TREE, ...tree),
    token,
  );
  return der(
    SEQUENCE,
    der(INTEGER, Uint8Array.of(1)),
    der(SEQUENCE, der(SEQUENCE, SHA256_OID)),
    der(SEQUENCE, der(SEQUENCE, archiveTimeStamp)),
  );
}

function der(tag: number, ...parts: Uint8Array[]): Uint8Array {
  const content = concat(parts);
  const length = numberToBytes(content.length);
  const head = content.length < 128 ? [tag] : [tag, 128 + length.length];
  return concat([Uint8Array.from(head), length, content]);
}
