import { fullDisclosure } from "./disclosure";
import type { Value } from "./fields";
import type { ImportedRecord } from "./requests";

/** An import's answer without what every record repeats. It is about half as long. */
export interface BriefRecords {
  /** A record's `url` is this and its id. */
  urlStart: string;
  schemaId: string;
  names: (string | null)[];
  records: Brief[];
}

type Brief = [
  id: string,
  hash: ImportedRecord["hash"],
  status: ImportedRecord["status"],
  nullifier: ImportedRecord["nullifier"],
  secret: string,
  revoked: boolean,
  expiresAt: string | null,
  seed: string,
  ...values: (Value | null)[],
];

/** For one or more records of one schema. */
export function inBrief(items: ImportedRecord[]): BriefRecords {
  const first = items[0] as ImportedRecord;
  return {
    urlStart: first.url.slice(0, -first.id.length),
    schemaId: first.disclosure.schemaId,
    names: first.disclosure.slots.map(([name]) => name),
    records: items.map(({ id, hash, status, nullifier, secret, revoked, disclosure }) => {
      const brief: Brief = [
        id,
        hash,
        status,
        nullifier,
        secret,
        revoked,
        disclosure.expiresAt,
        disclosure.seed,
      ];
      for (const [, value] of disclosure.slots) brief.push(value);
      return brief;
    }),
  };
}

export function* inFull({ urlStart, schemaId, names, records }: BriefRecords): Generator<ImportedRecord> {
  for (const [id, hash, status, nullifier, secret, revoked, expiresAt, seed, ...values] of records) {
    const slots = names.map((name, at): [string | null, Value | null] => [name, values[at] ?? null]);
    const disclosure = fullDisclosure(id, { schemaId, expiresAt, seed, slots });
    yield { id, hash, status, nullifier, secret, url: urlStart + id, revoked, disclosure };
  }
}
