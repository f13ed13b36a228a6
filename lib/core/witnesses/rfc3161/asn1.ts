import { type AsnType, Constructed, fromBER, ObjectIdentifier, OctetString } from "asn1js";
import { isSealstoneError, SealstoneError } from "../../errors";

const LIMITS = { maxDepth: 40, maxNodes: 100_000, parseEmbedded: false };
const CONTEXT_CLASS = 3;

/** Says what is wrong with a structure, in words that follow "cannot be read:". */
export class Malformed extends Error {}

/** Gives whatever the libraries throw on a stranger's bytes as one plain refusal. */
export function reading<Value>(what: string, read: () => Value): Value {
  try {
    return read();
  } catch (cause) {
    if (isSealstoneError(cause)) throw cause;
    const why = cause instanceof Malformed ? cause.message : "it does not have the standard's structure";
    throw new SealstoneError("InvalidInput", `${what} cannot be read: ${why}.`, { cause });
  }
}

/** One BER value. White space may follow it, as a mail program or an editor leaves it. */
export function parseBer(bytes: Uint8Array): AsnType {
  const { offset, result } = fromBER(bytes, LIMITS);
  if (offset === -1 && /depth/.test(result.error))
    throw new Malformed(`it is nested more than ${LIMITS.maxDepth} deep`);
  if (offset === -1 && /node count/.test(result.error))
    throw new Malformed(`it has more than ${LIMITS.maxNodes} parts`);
  if (offset === -1) throw new Malformed("it is cut off or damaged");
  if (bytes.subarray(offset).some((byte) => byte > 0x20)) throw new Malformed("other bytes follow its end");
  return result;
}

export function childrenOf(node: AsnType | undefined): AsnType[] {
  if (node instanceof Constructed) return node.valueBlock.value;
  throw new Malformed("a list is missing in it");
}

export function octetsOf(node: AsnType | undefined): Uint8Array {
  if (node instanceof OctetString) return new Uint8Array(node.getValue());
  throw new Malformed("a string of bytes is missing in it");
}

export function oidOf(node: AsnType | undefined): string | undefined {
  return node instanceof ObjectIdentifier ? node.getValue() : undefined;
}

export function tagged(nodes: AsnType[], number: number): AsnType | undefined {
  return nodes.find(({ idBlock }) => idBlock.tagClass === CONTEXT_CLASS && idBlock.tagNumber === number);
}

/** A value as it came. Encoding it anew would mend what its maker bent, and change its hash. */
export function bytesOf(node: AsnType): Uint8Array {
  return node.valueBeforeDecodeView.slice();
}
