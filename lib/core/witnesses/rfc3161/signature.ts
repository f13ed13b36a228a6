import { type BitString, Null, type OctetString } from "asn1js";
import { AlgorithmIdentifier, AsnError, CryptoEngine, PublicKeyInfo, RSAPublicKey } from "pkijs";
import { bytesToBigInt } from "viem";
import type { DigestName } from "../digests";
import type { HeldCertificate } from "./certificate";

/** `weak` is a signature that agrees, but that someone else could have made. */
export type SignatureResult = "good" | "bad" | "weak" | "unsupported";

const [RSA, RSA_PSS, EC] = ["1.2.840.113549.1.1.1", "1.2.840.113549.1.1.10", "1.2.840.10045.2.1"];
const SMALLEST_MODULUS = 2n ** 2047n;

export async function checkSignature(
  data: Uint8Array,
  signature: BitString | OctetString,
  algorithm: AlgorithmIdentifier,
  signer: HeldCertificate,
  /** A CMS signer may name only the kind of key, and its hash apart. */
  digest?: DigestName,
): Promise<SignatureResult> {
  try {
    const engine = new CryptoEngine({ crypto });
    const namesOnlyKey = [RSA, EC].includes(algorithm.algorithmId);
    const hash = namesOnlyKey ? digest?.replace("sha", "SHA-") : engine.getHashAlgorithm(algorithm);
    if (!hash) return "unsupported";
    const key = importable(signer.fields.subjectPublicKeyInfo);
    if (!(await engine.verifyWithPublicKey(Uint8Array.from(data), signature, key, algorithm, hash)))
      return "bad";
    return hash === "SHA-1" || isShort(key) ? "weak" : "good";
  } catch (error) {
    return error instanceof AsnError ? "bad" : "unsupported";
  }
}

/** WebCrypto takes a key that is marked for PSS only under RSA's general name. */
function importable(key: PublicKeyInfo): PublicKeyInfo {
  if (key.algorithm.algorithmId !== RSA_PSS) return key;
  const algorithm = new AlgorithmIdentifier({ algorithmId: RSA, algorithmParams: new Null() });
  return new PublicKeyInfo({ algorithm, subjectPublicKey: key.subjectPublicKey });
}

function isShort({ parsedKey }: PublicKeyInfo): boolean {
  return (
    parsedKey instanceof RSAPublicKey &&
    bytesToBigInt(parsedKey.modulus.valueBlock.valueHexView) < SMALLEST_MODULUS
  );
}
