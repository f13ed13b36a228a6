import type { AsnType } from "asn1js";
import { Certificate, type Extension, type RelativeDistinguishedNames } from "pkijs";
import { SealstoneError } from "../../errors";
import { fromBase64 } from "../../text/base64";
import { encodingOf } from "../../text/decode";
import { bytesOf, parseBer, reading } from "./asn1";
import { assertCertificatesSize } from "./limits";

export interface HeldCertificate {
  bytes: Uint8Array;
  fields: Certificate;
}

const PEM = /-----BEGIN (?:X509 )?CERTIFICATE-----([^-]*)-----END/g;
const [COMMON_NAME, ORGANIZATION] = ["2.5.4.3", "2.5.4.10"];

export function certificateFrom(node: AsnType): HeldCertificate {
  return { bytes: bytesOf(node), fields: new Certificate({ schema: node }) };
}

export function parseCertificate(der: Uint8Array): HeldCertificate {
  return reading("The certificate", () => certificateFrom(parseBer(der)));
}

/** Each certificate of a PEM file, or the one of a DER file, as DER. */
export function readCertificates(pemOrDer: string | Uint8Array): Uint8Array[] {
  assertCertificatesSize(pemOrDer.length);
  if (typeof pemOrDer !== "string" && pemOrDer[0] === 0x30 && (pemOrDer[1] ?? 0) >= 0x80)
    return [parseCertificate(pemOrDer).bytes];
  const text =
    typeof pemOrDer === "string" ? pemOrDer : new TextDecoder(encodingOf(pemOrDer)).decode(pemOrDer);
  const found = [...text.matchAll(PEM)].map(([, body = ""]) =>
    reading("The certificate", () => parseCertificate(fromBase64(body.replace(/\s/g, ""))).bytes),
  );
  if (found.length > 0) return found;
  throw new SealstoneError("InvalidInput", "The authority's file holds no certificate, as PEM or as DER.");
}

export function extensionOf({ fields }: HeldCertificate, oid: string): Extension | undefined {
  return fields.extensions?.find(({ extnID }) => extnID === oid);
}

/** Anyone can write any name, so it is cut short and kept to one line. */
export function nameIn({ typesAndValues }: RelativeDistinguishedNames): string {
  const part = (oid: string): unknown =>
    typesAndValues.find(({ type }) => type === oid)?.value.valueBlock.value;
  const name = part(COMMON_NAME) ?? part(ORGANIZATION);
  const line = typeof name === "string" ? name.replace(/[\p{C}\s]+/gu, " ").trim() : "";
  return [...line].slice(0, 100).join("") || "an unnamed authority";
}
