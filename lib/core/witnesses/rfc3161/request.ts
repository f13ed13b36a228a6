import { Integer, Null, OctetString } from "asn1js";
import { AlgorithmIdentifier, MessageImprint, TimeStampReq } from "pkijs";
import { bytesToBigInt } from "viem";
import { oidOfDigest } from "../digests";

/** Asks for a token that carries its signer's certificate. The token must repeat the nonce. */
export function timestampRequest(sha256Digest: Uint8Array): { bytes: Uint8Array; nonce: bigint } {
  // The first byte keeps the number positive, and its encoding the shortest.
  const nonce = Uint8Array.of(1, ...crypto.getRandomValues(new Uint8Array(8)));
  const request = new TimeStampReq({
    version: 1,
    messageImprint: new MessageImprint({
      hashAlgorithm: new AlgorithmIdentifier({
        algorithmId: oidOfDigest("sha256"),
        algorithmParams: new Null(),
      }),
      hashedMessage: new OctetString({ valueHex: sha256Digest }),
    }),
    nonce: new Integer({ valueHex: nonce }),
    certReq: true,
  });
  return { bytes: new Uint8Array(request.toSchema().toBER()), nonce: bytesToBigInt(nonce) };
}
