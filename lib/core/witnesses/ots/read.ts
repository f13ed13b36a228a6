import { bytesToHex } from "viem";
import {
  ATTESTATION,
  ATTESTATION_TAGS,
  DIGEST_BYTES,
  isOts,
  MAGIC,
  MORE,
  OPERATION_TAGS,
  VERSION,
} from "./format";
import {
  type Attestation,
  damaged,
  MAX_MESSAGE_BYTES,
  type Operation,
  type OtsFile,
  type OtsHash,
  type OtsStamp,
} from "./stamp";

// The depth and the payload are the reference library's limits. A real proof has some hundred steps.
const MAX_DEPTH = 256;
const MAX_PAYLOAD_BYTES = 8_192;
const MAX_STEPS = 5_000;
const MAX_ATTESTATIONS = 100;
const CALENDAR_URL = /^[\w./:-]{0,1000}$/;

export function readOts(bytes: Uint8Array): OtsFile {
  if (!isOts(bytes)) throw damaged("it does not begin as one");
  const reader = new Reader(bytes.subarray(MAGIC.length));
  const version = reader.number();
  if (version !== VERSION) throw damaged(`it has version ${version}, and only version ${VERSION} is known`);
  const algorithm = operationNamed(reader.byte()) as OtsHash;
  if (!(algorithm in DIGEST_BYTES)) throw damaged("it names no hash function for its file");
  const digest = reader.take(DIGEST_BYTES[algorithm]);
  return { algorithm, digest, stamp: reader.whole(() => reader.stamp(1)) };
}

/** A stamp with no header, as a calendar gives it. */
export function readOtsStamp(bytes: Uint8Array): OtsStamp {
  const reader = new Reader(bytes);
  return reader.whole(() => reader.stamp(1));
}

function operationNamed(tag: number): Operation["name"] {
  const found = Object.entries(OPERATION_TAGS).find(([, known]) => known === tag);
  if (!found) throw damaged(`it has an operation 0x${tag.toString(16)}, which is not known`);
  return found[0] as Operation["name"];
}

class Reader {
  private at = 0;
  private steps = 0;
  private attestations = 0;

  constructor(private readonly bytes: Uint8Array) {}

  whole<Value>(read: () => Value): Value {
    const value = read();
    if (this.at < this.bytes.length) throw damaged("other bytes follow its end");
    return value;
  }

  take(count: number): Uint8Array {
    if (this.at + count > this.bytes.length) throw damaged("it is cut off");
    return Uint8Array.from(this.bytes.subarray(this.at, (this.at += count)));
  }

  byte(): number {
    return this.take(1)[0] as number;
  }

  /** Seven bits to a byte, the lowest first. */
  number(): number {
    for (let value = 0, weight = 1; weight < 2 ** 42; weight *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * weight;
      if (byte < 0x80) return value;
    }
    throw damaged("a number in it is too large");
  }

  stamp(depth: number): OtsStamp {
    if (depth > MAX_DEPTH) throw damaged(`it has more than ${MAX_DEPTH} steps in a row`);
    const stamp: OtsStamp = { attestations: [], branches: [] };
    for (let more = true; more;) {
      const first = this.byte();
      more = first === MORE;
      const tag = more ? this.byte() : first;
      if (tag === ATTESTATION) stamp.attestations.push(this.attestation());
      else stamp.branches.push({ operation: this.operation(tag), next: this.stamp(depth + 1) });
    }
    return stamp;
  }

  private sized(most: number): Uint8Array {
    const count = this.number();
    if (count > most) throw damaged(`a value in it has more than ${most} bytes`);
    return this.take(count);
  }

  private operation(tag: number): Operation {
    if (++this.steps > MAX_STEPS) throw damaged(`it has more than ${MAX_STEPS} steps`);
    const name = operationNamed(tag);
    if (name !== "append" && name !== "prepend") return { name };
    const argument = this.sized(MAX_MESSAGE_BYTES);
    if (argument.length === 0) throw damaged(`a step has nothing to ${name}`);
    return { name, argument };
  }

  private attestation(): Attestation {
    if (++this.attestations > MAX_ATTESTATIONS)
      throw damaged(`it has more than ${MAX_ATTESTATIONS} attestations`);
    const [tag, payload] = [bytesToHex(this.take(8)), this.sized(MAX_PAYLOAD_BYTES)];
    const inner = new Reader(payload);
    if (tag === ATTESTATION_TAGS.bitcoin)
      return { kind: "bitcoin", height: inner.whole(() => inner.number()) };
    if (tag !== ATTESTATION_TAGS.pending) return { kind: "other", tag, payload };
    const url = String.fromCharCode(...inner.whole(() => inner.sized(MAX_PAYLOAD_BYTES)));
    if (!CALENDAR_URL.test(url)) throw damaged("a calendar's address in it is malformed");
    return { kind: "pending", url };
  }
}
