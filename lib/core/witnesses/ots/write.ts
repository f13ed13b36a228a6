import { concat, hexToBytes, stringToBytes } from "viem";
import { ATTESTATION, ATTESTATION_TAGS, MAGIC, MORE, OPERATION_TAGS, VERSION } from "./format";
import type { Attestation, Operation, OtsFile, OtsStamp } from "./stamp";

export function writeOts({ algorithm, digest, stamp }: OtsFile): Uint8Array {
  return concat([MAGIC, Uint8Array.of(VERSION, OPERATION_TAGS[algorithm]), digest, writeOtsStamp(stamp)]);
}

export function writeOtsStamp({ attestations, branches }: OtsStamp): Uint8Array {
  const entries = [
    ...attestations.map(attestationBytes),
    ...branches.map(({ operation, next }) => concat([operationBytes(operation), writeOtsStamp(next)])),
  ];
  if (entries.length === 0) throw new Error("An OpenTimestamps proof cannot end with no attestation.");
  return concat(
    entries.flatMap((entry, at) => (at < entries.length - 1 ? [Uint8Array.of(MORE), entry] : [entry])),
  );
}

function operationBytes(operation: Operation): Uint8Array {
  const tag = Uint8Array.of(OPERATION_TAGS[operation.name]);
  return "argument" in operation ? concat([tag, sized(operation.argument)]) : tag;
}

function attestationBytes(attestation: Attestation): Uint8Array {
  const [tag, payload] =
    attestation.kind === "other"
      ? [attestation.tag, attestation.payload]
      : [
          ATTESTATION_TAGS[attestation.kind],
          attestation.kind === "bitcoin"
            ? numberBytes(attestation.height)
            : sized(stringToBytes(attestation.url)),
        ];
  return concat([Uint8Array.of(ATTESTATION), hexToBytes(tag), sized(payload)]);
}

function sized(bytes: Uint8Array): Uint8Array {
  return concat([numberBytes(bytes.length), bytes]);
}

function numberBytes(value: number): Uint8Array {
  return value < 128
    ? Uint8Array.of(value)
    : Uint8Array.of(128 + (value % 128), ...numberBytes(Math.floor(value / 128)));
}
