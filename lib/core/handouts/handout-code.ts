import { disclosureLink, type Disclosed, type FullDisclosure } from "../records/disclosure";
import { proofPath } from "../values/proof-reference";

export interface HandoutCode {
  link: string;
  holdsValues: boolean;
  errorCorrectionLevel: "M" | "L";
}

/** What a code of 117 by 117 modules holds. On the page each is then half a millimetre, which a phone can read. */
const CAPACITY = { M: 997, L: 1_273 };

/**
 * The best link that fits a code. The one for verifiers shows the values at once, but spends a salt on each. The
 * whole disclosure is shorter. The record's own link holds no value.
 */
export function handoutCode(url: string, disclosure: FullDisclosure, record: Disclosed): HandoutCode {
  const site = url.replace(proofPath(disclosure.id), "");
  const links = [disclosureLink(site, { id: disclosure.id, record }), disclosureLink(site, disclosure)];
  const link = links.find((it) => new TextEncoder().encode(it).length <= CAPACITY.L) ?? url;
  return { link, holdsValues: link !== url, errorCorrectionLevel: link.length <= CAPACITY.M ? "M" : "L" };
}
