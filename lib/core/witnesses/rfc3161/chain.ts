import { BitString } from "asn1js";
import { BasicConstraints, ExtKeyUsage } from "pkijs";
import { sameBytes } from "../digests";
import { extensionOf, type HeldCertificate, nameIn } from "./certificate";
import { checkSignature } from "./signature";

export type ChainResult = { root: HeldCertificate } | { trouble: string };

const [KEY_USAGE, CONSTRAINTS, PURPOSES] = ["2.5.29.15", "2.5.29.19", "2.5.29.37"];
const [TIME_STAMPING, ANY_PURPOSE] = ["1.3.6.1.5.5.7.3.8", "2.5.29.37.0"];
const NAME_CONSTRAINTS = "2.5.29.30";
/** With those above: other names, policies and qualified statements, which restrict nothing that is asked here. */
const UNDERSTOOD = [KEY_USAGE, CONSTRAINTS, PURPOSES, "2.5.29.17", "2.5.29.32", "1.3.6.1.5.5.7.1.3"];
/** Bits of the key usage's first byte. */
const [SIGNS_DATA, SIGNS_CERTIFICATES] = [0xc0, 0x04];
/** Certificates that name each other would otherwise make the search endless. */
const MAX_SIGNATURES = 30;

/** Looks for a path from a time-stamping certificate to a trusted one, all of it valid at `time`. */
export async function findChain(
  signer: HeldCertificate,
  carried: HeldCertificate[],
  trusted: HeldCertificate[],
  time: Date,
): Promise<ChainResult> {
  let signatures = 0;
  async function climb(last: HeldCertificate, below: HeldCertificate[]): Promise<ChainResult> {
    const fault =
      generalFault(last, time) ?? (below.length === 0 ? signerFault(last) : issuerFault(last, below));
    if (fault) return { trouble: `the certificate of ${nameIn(last.fields.subject)} ${fault}` };
    if (trusted.some(({ bytes }) => sameBytes(bytes, last.bytes))) return { root: last };

    const path = [...below, last];
    const { issuer, tbsView, signatureValue, signatureAlgorithm } = last.fields;
    let trouble: string | undefined;
    for (const next of [...trusted, ...carried]) {
      if (!next.fields.subject.isEqual(issuer) || path.some(({ bytes }) => sameBytes(bytes, next.bytes)))
        continue;
      if (++signatures > MAX_SIGNATURES) return { trouble: "its certificates form too many paths" };
      const signed = await checkSignature(tbsView, signatureValue, signatureAlgorithm, next);
      if (signed === "bad") continue;
      const result =
        signed === "good"
          ? await climb(next, path)
          : { trouble: `the signature on the certificate of ${nameIn(last.fields.subject)} is ${signed}` };
      if ("root" in result) return result;
      trouble ??= result.trouble;
    }
    return {
      trouble:
        trouble ??
        `its chain ends at ${nameIn(issuer)}, which is not a trusted root. If you trust it, give its certificate`,
    };
  }
  return climb(signer, []);
}

function generalFault({ fields }: HeldCertificate, time: Date): string | undefined {
  if (!(fields.notBefore.value <= time && time <= fields.notAfter.value)) return "was not valid at that time";
  const strange = fields.extensions?.find(
    ({ extnID, critical }) => extnID === NAME_CONSTRAINTS || (critical && !UNDERSTOOD.includes(extnID)),
  );
  return strange && `has a restriction, ${strange.extnID.slice(0, 40)}, that this verifier cannot apply`;
}

function signerFault(signer: HeldCertificate): string | undefined {
  const purposes = purposesOf(signer);
  if (!purposes?.includes(TIME_STAMPING) || !mayBeUsed(signer, SIGNS_DATA)) return "is not for time-stamping";
  return purposes.length > 1 ? "is not for time-stamping alone" : undefined;
}

function issuerFault(issuer: HeldCertificate, below: HeldCertificate[]): string | undefined {
  const constraints: unknown = extensionOf(issuer, CONSTRAINTS)?.parsedValue;
  if (!(constraints instanceof BasicConstraints && constraints.cA && mayBeUsed(issuer, SIGNS_CERTIFICATES)))
    return "may not issue certificates";
  const between = below.slice(1).filter(({ fields }) => !fields.subject.isEqual(fields.issuer));
  if (typeof constraints.pathLenConstraint === "number" && between.length > constraints.pathLenConstraint)
    return "allows no chain of this length";
  const purposes = purposesOf(issuer) ?? [ANY_PURPOSE];
  const allows = purposes.includes(TIME_STAMPING) || purposes.includes(ANY_PURPOSE);
  return allows ? undefined : "may not issue certificates for time-stamping";
}

function purposesOf(certificate: HeldCertificate): string[] | undefined {
  const extension = extensionOf(certificate, PURPOSES);
  return extension && (extension.parsedValue instanceof ExtKeyUsage ? extension.parsedValue.keyPurposes : []);
}

function mayBeUsed(certificate: HeldCertificate, bits: number): boolean {
  const extension = extensionOf(certificate, KEY_USAGE);
  const usage: unknown = extension?.parsedValue;
  return !extension || (usage instanceof BitString && ((usage.valueBlock.valueHexView[0] ?? 0) & bits) !== 0);
}
