import { domainToASCII } from "node:url";
import { quote, SealstoneError } from "@/lib/core/errors";
import { dnsResolver } from "../platform/dns";

/** Reads a domain as people type it, and returns it in ASCII, where a look-alike shows as punycode. */
export function parseDomain(input: string): string {
  const host = input
    .trim()
    .replace(/^https?:\/\//i, "")
    .replace(/\.?([/?#].*)?$/s, "");
  const domain = domainToASCII(host);
  const wellFormed = /^([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z]([a-z0-9-]{0,61}[a-z0-9])$/.test(domain);
  if (wellFormed && domain.length <= 240) return domain;
  throw new SealstoneError("InvalidInput", `${quote(input)} is not a domain, such as example.org.`);
}

export function txtRecordFor(address: string): string {
  return `sealstone=${address}`;
}

/** `unreachable` says nothing about the domain, so it never takes a proof away. */
export type DomainCheck = "named" | "not-named" | "unreachable";

/** Looks for the record on the domain itself and, for one that is a CNAME, on `_sealstone` below it. */
export async function checkDomain(domain: string, address: string): Promise<DomainCheck> {
  const resolver = dnsResolver();
  const answers = await Promise.all(
    [domain, `_sealstone.${domain}`].map((name) =>
      resolver
        .resolveTxt(name)
        .catch(({ code }: NodeJS.ErrnoException) => (code === "ENOTFOUND" || code === "ENODATA" ? [] : null)),
    ),
  );
  // A long record comes in pieces, and some DNS panels keep the quotes or spaces that were typed.
  const records = answers
    .flatMap((answer) => answer ?? [])
    .map((pieces) => pieces.join("").replace(/["\s]/g, "").toLowerCase());
  if (records.includes(txtRecordFor(address).toLowerCase())) return "named";
  return answers.includes(null) ? "unreachable" : "not-named";
}
