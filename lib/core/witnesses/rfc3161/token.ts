import { type AsnType, Integer, Sequence, Utf8String } from "asn1js";
import { IssuerAndSerialNumber, RelativeDistinguishedNames, SignerInfo, TSTInfo } from "pkijs";
import { quote, SealstoneError } from "../../errors";
import { isoTime } from "../../text/format";
import { type DigestName, digestNamed, sameBytes } from "../digests";
import { bytesOf, childrenOf, Malformed, octetsOf, oidOf, parseBer, reading, tagged } from "./asn1";
import { certificateFrom, extensionOf, type HeldCertificate, nameIn } from "./certificate";

/** What a token claims. Only `checkToken` says whether it is true. */
export interface TimestampToken {
  /** Exactly as it came, without the response around it. */
  bytes: Uint8Array;
  algorithm: DigestName;
  digest: Uint8Array;
  time: string;
  nonce: bigint | null;
  signerName: string;
}

export interface TokenParts {
  token: TimestampToken;
  /** The signed TSTInfo. */
  content: Uint8Array;
  signerInfo: SignerInfo;
  certificates: HeldCertificate[];
}

export const TST_INFO = "1.2.840.113549.1.9.16.1.4";
const SIGNED_DATA = "1.2.840.113549.1.7.2";
const SUBJECT_KEY_ID = "2.5.29.14";
const MAX_TOKEN_BYTES = 1_000_000;
const MAX_CERTIFICATES = 20;
const REFUSALS = ["rejection", "waiting", "revocationWarning", "revocationNotification"];

/** Reads an authority's response, or a bare token. */
export function readToken(bytes: Uint8Array): TimestampToken {
  return readTokenParts(bytes).token;
}

export function readTokenParts(bytes: Uint8Array): TokenParts {
  if (bytes.length > MAX_TOKEN_BYTES)
    throw new SealstoneError("TooLarge", "A time-stamp token can have at most 1 MB.");
  return reading("The time-stamp token", () => partsOf(tokenIn(parseBer(bytes))));
}

function tokenIn(outer: AsnType): AsnType {
  const [first, token] = childrenOf(outer);
  if (oidOf(first)) return outer;
  const [status, texts] = childrenOf(first);
  if (!(status instanceof Integer)) throw new Malformed("it is neither a response nor a token");
  const code = status.valueBlock.valueDec;
  if (code === 0 || code === 1) {
    if (token) return token;
    throw new Malformed("the response holds no token");
  }
  const [text] = texts instanceof Sequence ? childrenOf(texts) : [];
  const said = text instanceof Utf8String ? `: ${quote(text.getValue())}` : "";
  const name = REFUSALS[code - 2] ?? "not known";
  throw new SealstoneError(
    "InvalidInput",
    `The authority gave no token, but status ${code} (${name})${said}.`,
  );
}

function partsOf(node: AsnType): TokenParts {
  const [type, wrapped] = childrenOf(node);
  if (oidOf(type) !== SIGNED_DATA) throw new Malformed("it is not signed data");
  const signedData = childrenOf(childrenOf(wrapped)[0]);
  const [contentType, wrappedContent] = childrenOf(signedData[2]);
  if (oidOf(contentType) !== TST_INFO) throw new Malformed("it is a signature, and not a time-stamp");
  const content = octetsOf(childrenOf(wrappedContent)[0]);
  const info = new TSTInfo({ schema: parseBer(content) });
  const { hashAlgorithm, hashedMessage } = info.messageImprint;
  const algorithm = digestNamed(hashAlgorithm.algorithmId);
  if (!algorithm) throw new Malformed(`its hash function, ${quote(hashAlgorithm.algorithmId)}, is not known`);

  const signers = childrenOf(signedData.at(-1));
  if (signers.length !== 1) throw new Malformed("it must have exactly one signer");
  const signerInfo = new SignerInfo({ schema: signers[0] });
  const set = tagged(signedData, 0);
  // The set may also hold attribute certificates, which have other tags.
  const carried = set ? childrenOf(set).filter((item) => item instanceof Sequence) : [];
  if (carried.length > MAX_CERTIFICATES)
    throw new Malformed(`it has more than ${MAX_CERTIFICATES} certificates`);
  const certificates = carried.map(certificateFrom);
  const time = isoTime(info.genTime);
  if (!/^\d{4}-/.test(time)) throw new Malformed("its time is malformed");
  const token = {
    bytes: bytesOf(node),
    algorithm,
    digest: octetsOf(hashedMessage),
    time,
    nonce: info.nonce?.toBigInt() ?? null,
    signerName: claimedName(info, signerInfo, certificates),
  };
  return { token, content, signerInfo, certificates };
}

export function isNamedBy({ sid }: SignerInfo, certificate: HeldCertificate): boolean {
  const { issuer, serialNumber } = certificate.fields;
  if (sid instanceof IssuerAndSerialNumber)
    return sid.serialNumber.isEqual(serialNumber) && sid.issuer.isEqual(issuer);
  const keyId: Uint8Array | undefined = extensionOf(certificate, SUBJECT_KEY_ID)?.parsedValue?.valueBlock
    ?.valueHexView;
  const named: Uint8Array = (sid.idBlock.isConstructed ? sid.valueBlock.value[0] : sid).valueBlock
    .valueHexView;
  return keyId !== undefined && sameBytes(keyId, named);
}

function claimedName({ tsa }: TSTInfo, signerInfo: SignerInfo, certificates: HeldCertificate[]): string {
  const signer = certificates.find((certificate) => isNamedBy(signerInfo, certificate));
  if (signer) return nameIn(signer.fields.subject);
  if (tsa?.value instanceof RelativeDistinguishedNames) return nameIn(tsa.value);
  const { sid } = signerInfo;
  return sid instanceof IssuerAndSerialNumber
    ? `a signer under ${nameIn(sid.issuer)}`
    : "an unnamed authority";
}
