import { type Circumstances, endOfSecond, type Term } from "@/lib/core/verdicts/standing";
import { expiryClock } from "@/lib/core/verdicts/verdict";
import type { ChainView } from "../indexer/chain-view";
import { pool } from "../platform/db/client";
import type { IssuerTerm } from "../platform/db/generated/client";

/** When each of these addresses was an approved issuer. */
export async function loadTerms(issuers: Iterable<string>): Promise<Circumstances["termsOf"]> {
  const { rows } = await pool().query<IssuerTerm>({
    name: "issuer-terms",
    text: `SELECT * FROM "IssuerTerm" WHERE account = ANY($1)`,
    values: [[...new Set(issuers)]],
  });
  return termsAmong(rows);
}

export function termsAmong(
  rows: { account: string; from: Date | string; until: Date | string | null }[],
): Circumstances["termsOf"] {
  const terms = new Map<string, Term[]>();
  for (const { account, from, until } of rows) {
    const term = { from: new Date(from).getTime(), until: until ? endOfSecond(new Date(until)) : null };
    terms.set(account, [...(terms.get(account) ?? []), term]);
  }
  return (issuer) => terms.get(issuer) ?? [];
}

export function circumstancesOf(view: ChainView, termsOf: Circumstances["termsOf"]): Circumstances {
  return { now: expiryClock(view.time), termsOf, unreadable: view.unreadable !== undefined };
}
