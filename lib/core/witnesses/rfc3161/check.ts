import { type AsnType, Sequence } from "asn1js";
import type { SignerInfo } from "pkijs";
import { fromBase64 } from "../../text/base64";
import { formatTime } from "../../text/format";
import { type DigestName, digestNamed, digestOf, isWeak, sameBytes } from "../digests";
import type { WitnessFinding } from "../finding";
import { childrenOf, octetsOf, oidOf } from "./asn1";
import { type HeldCertificate, nameIn, parseCertificate } from "./certificate";
import { findChain } from "./chain";
import { BUILT_IN_ROOTS } from "./roots";
import { checkSignature } from "./signature";
import { isNamedBy, readTokenParts, type TimestampToken, TST_INFO } from "./token";

export { readCertificates } from "./certificate";

const CONTENT_TYPE = "1.2.840.113549.1.9.3";
const MESSAGE_DIGEST = "1.2.840.113549.1.9.4";
const SIGNING_CERTIFICATE = "1.2.840.113549.1.9.16.2.12";
const SIGNING_CERTIFICATE_V2 = "1.2.840.113549.1.9.16.2.47";

interface SignedClaims {
  signed: Uint8Array;
  contentDigest: Uint8Array;
  signerDigests: { algorithm: DigestName | undefined; digest: Uint8Array }[];
}

let builtIn: HeldCertificate[] | undefined;

/** Whether a trusted authority signed this token. The caller compares its digest with the file's. */
export async function checkToken({ bytes }: TimestampToken, roots: Uint8Array[]): Promise<WitnessFinding> {
  const { token, content, signerInfo, certificates } = readTokenParts(bytes);
  builtIn ??= BUILT_IN_ROOTS.map(({ certificate }) => parseCertificate(fromBase64(certificate)));
  const trusted = [...roots.map(parseCertificate), ...builtIn];
  let name = token.signerName;
  const finding = (result: WitnessFinding["result"], message: string): WitnessFinding => ({
    kind: "authority",
    name,
    result,
    time: token.time,
    message,
  });
  const when = formatTime(token.time);
  const fail = (why: string): WitnessFinding =>
    finding("fail", `The token that names ${name} is false or damaged: ${why}.`);
  const unknown = (why: string): WitnessFinding =>
    finding("unknown", `A token that names ${name} states ${when}, but ${why}.`);

  const claims = claimsOf(signerInfo);
  if (!claims) return fail("it lacks the signed attributes of a time-stamp");
  const algorithm = digestNamed(signerInfo.digestAlgorithm.algorithmId);
  if (!algorithm || claims.signerDigests.some((claim) => !claim.algorithm))
    return unknown("it is signed with a hash function that is not known");
  if (!sameBytes(await digestOf(algorithm, content), claims.contentDigest))
    return fail("its content is not what was signed");

  const isNamed = (certificate: HeldCertificate): boolean => isNamedBy(signerInfo, certificate);
  const signer = await certificateMeant(claims, [...certificates, ...trusted].filter(isNamed));
  if (!signer && certificates.some(isNamed)) return fail("its certificate is not the one that was signed");
  if (!signer) return unknown("it does not carry its signer's certificate. Give that with the root's");
  name = nameIn(signer.fields.subject);

  const signature = await checkSignature(
    claims.signed,
    signerInfo.signature,
    signerInfo.signatureAlgorithm,
    signer,
    algorithm,
  );
  if (signature === "bad") return fail("its signature is wrong");
  if (signature === "unsupported") return unknown("its kind of signature cannot be checked here");
  const weak = [token.algorithm, algorithm].find(isWeak);
  if (weak) return unknown(`it rests on ${weak.toUpperCase()}, which is too weak to prove anything`);
  if (signature === "weak") return unknown("its signature is too weak to prove anything");

  const chain = await findChain(signer, certificates, trusted, new Date(token.time));
  if ("trouble" in chain) return unknown(chain.trouble);
  return finding(
    "pass",
    `${name} signed the time ${when}, under the trusted certificate of ${nameIn(chain.root.fields.subject)}.`,
  );
}

function claimsOf({ signedAttrs }: SignerInfo): SignedClaims | undefined {
  if (!signedAttrs) return undefined;
  const valuesOf = (oid: string): AsnType[] =>
    signedAttrs.attributes.flatMap(({ type, values }) => (type === oid ? values : []));
  try {
    const [types, digests] = [valuesOf(CONTENT_TYPE), valuesOf(MESSAGE_DIGEST)];
    const signerDigests = [
      ...valuesOf(SIGNING_CERTIFICATE).map((value) => signerDigestIn(value, "sha1")),
      ...valuesOf(SIGNING_CERTIFICATE_V2).map((value) => signerDigestIn(value, "sha256")),
    ];
    const isWhole = types.length === 1 && digests.length === 1 && signerDigests.length > 0;
    if (!isWhole || oidOf(types[0]) !== TST_INFO) return undefined;
    return {
      signed: new Uint8Array(signedAttrs.encodedValue),
      contentDigest: octetsOf(digests[0]),
      signerDigests,
    };
  } catch {
    return undefined;
  }
}

/** RFC 5035: the first of the listed certificates is the signer's. */
function signerDigestIn(attribute: AsnType, usual: DigestName): SignedClaims["signerDigests"][number] {
  const [first, second] = childrenOf(childrenOf(childrenOf(attribute)[0])[0]);
  if (!(first instanceof Sequence)) return { algorithm: usual, digest: octetsOf(first) };
  return { algorithm: digestNamed(oidOf(childrenOf(first)[0]) ?? ""), digest: octetsOf(second) };
}

async function certificateMeant(
  { signerDigests }: SignedClaims,
  candidates: HeldCertificate[],
): Promise<HeldCertificate | undefined> {
  for (const candidate of candidates) {
    const agreed = await Promise.all(
      signerDigests.map(
        async ({ algorithm, digest }) =>
          algorithm && sameBytes(await digestOf(algorithm, candidate.bytes), digest),
      ),
    );
    if (agreed.every(Boolean)) return candidate;
  }
  return undefined;
}
