import type { RecordBundle } from "@/lib/core/bundles/bundle";
import { quote, SealstoneError } from "@/lib/core/errors";
import type { RecordProof, RecordVerification } from "@/lib/core/proofs/proof";
import { type BriefRecords, inFull } from "@/lib/core/records/brief-records";
import { disclosureLink, type FullDisclosure } from "@/lib/core/records/disclosure";
import type { Values } from "@/lib/core/records/fields";
import type {
  FoundRecord,
  ImportedRecord,
  RecordQuestion,
  RecordReceipt,
  RecordRequest,
} from "@/lib/core/records/requests";
import type { RecordSchema, SchemaInput } from "@/lib/core/records/schema";
import { createRecordHasher } from "@/lib/core/records/tree";
import { csvLine } from "@/lib/core/text/csv";
import { pause } from "@/lib/core/timing/pause";
import { RECORDS_PER_REQUEST } from "@/lib/core/values/limits";
import { eachItem, type Page } from "@/lib/core/values/page";
import { proofPath } from "@/lib/core/values/proof-reference";
import type { SealstoneClient } from "./client";
import { type ApiRequest, callApi, type CallOptions, create } from "./http";

/** Well below the route's limit, because a character can take six bytes. */
const REQUEST_CHARACTERS = 2 * 1024 ** 2;
/** The site hashes one part while its database saves another, and more are on their way. */
const PARTS_AHEAD = 6;
const SENDING_MS = 3;

/** Schemas and records. Creating a record needs an API key with the scope `records`. */
export class Records {
  constructor(private readonly client: SealstoneClient) {}

  createSchema(schema: SchemaInput, call?: CallOptions): Promise<RecordSchema> {
    return create(this.client.options, "/schemas", schema, call);
  }

  getSchema(id: string, call?: CallOptions): Promise<RecordSchema> {
    return callApi(this.client.options, `/schemas/${encodeURIComponent(id.trim())}`, call);
  }

  /** Keep the answer's secret, and hand its disclosure to the person: neither can be shown again. */
  create(record: RecordRequest, call?: CallOptions): Promise<RecordReceipt> {
    return create(this.client.options, "/records", record, call);
  }

  verify(question: RecordQuestion & { issuer?: string }, call?: CallOptions): Promise<RecordVerification> {
    return callApi(this.client.options, "/records/verify", {
      method: "POST",
      body: question,
      repeatable: true,
      ...call,
    });
  }

  /** Every record of the account, newest first. */
  list(call?: CallOptions): AsyncGenerator<RecordProof> {
    return eachItem((cursor) =>
      callApi<Page<RecordProof>>(this.client.options, "/records", { query: { limit: 100, cursor }, ...call }),
    );
  }

  /** One record for each row, in order. A row that the account has imported before gives the same record. */
  async *import(schemaId: string, rows: Values[], call?: CallOptions): AsyncGenerator<ImportedRecord> {
    const options = { ...call, query: { form: "brief" } };
    // An older site knows only the full form.
    type Answer = BriefRecords | { items: ImportedRecord[] };
    for await (const answer of this.eachAnswer<Answer>("/records/import", schemaId, rows, options))
      for (const record of "items" in answer ? answer.items : inFull(answer)) yield record;
  }

  /** Whether the account has any record of this schema. */
  async has(schemaId: string, call?: CallOptions): Promise<boolean> {
    const request = { query: { schemaId }, ...call };
    return (await callApi<{ hasRecords: boolean }>(this.client.options, "/records/import", request))
      .hasRecords;
  }

  /** For each row, in order, the record that an import of the account made of it, or null. It creates nothing. */
  findImported(schemaId: string, rows: Values[], call?: CallOptions): AsyncGenerator<FoundRecord | null> {
    return this.eachFound("/records/import/find", schemaId, rows, call);
  }

  /** Revokes the records that an import made of these misread rows. That says nothing against their replacements. */
  withdrawImported(schemaId: string, rows: Values[], call?: CallOptions): AsyncGenerator<FoundRecord | null> {
    return this.eachFound("/records/import/withdraw", schemaId, rows, call);
  }

  private async *eachFound(
    path: string,
    schemaId: string,
    rows: Values[],
    call?: CallOptions,
  ): AsyncGenerator<FoundRecord | null> {
    type Answer = { items: (FoundRecord | null)[] };
    for await (const { items } of this.eachAnswer<Answer>(path, schemaId, rows, call)) yield* items;
  }

  /** The site works on the next parts while the caller takes this one. The first goes alone, in case it is refused. */
  private async *eachAnswer<Answer>(
    path: string,
    schemaId: string,
    rows: Values[],
    call?: ApiRequest,
  ): AsyncGenerator<Answer> {
    // Of two records that expire, the later one is the renewal, so their parts must not overtake each other.
    const ahead = rows.some((row) => "expires" in row) ? 1 : PARTS_AHEAD;
    const parts = requestParts(rows);
    const answers: Promise<Answer>[] = [];
    const sendUpTo = (count: number): void => {
      for (let part; answers.length < count && (part = parts.next().value);) {
        const request = {
          method: "POST",
          body: { schemaId, rows: part },
          repeatable: true,
          ...call,
        } as const;
        const answer = callApi<Answer>(this.client.options, path, request);
        // A failure is thrown in its turn, after the items before it.
        answer.catch(() => {});
        answers.push(answer);
      }
    };
    sendUpTo(1);
    for (let answer; (answer = answers.shift());) {
      const received = await answer;
      sendUpTo(ahead);
      // A caller that never waits would keep the requests from leaving.
      if (answers.length > 0) await pause(SENDING_MS);
      yield received;
    }
  }

  /** A bundle that proves just these fields. No value is sent to the site. */
  async disclose(disclosure: FullDisclosure, names: string[], call?: CallOptions): Promise<RecordBundle> {
    const record = (await createRecordHasher()).disclose(disclosure, (name) => names.includes(name));
    const absent = names.find((name) => !record.fields.some((field) => field.name === name));
    if (absent !== undefined)
      throw new SealstoneError("InvalidInput", `This record has no value for ${quote(absent)}.`);
    const bundle = await this.client.getBundle(disclosure.id, call);
    if (bundle.kind !== "record")
      throw new SealstoneError("InvalidInput", `${quote(disclosure.id)} is a ${bundle.kind}, not a record.`);
    return { ...bundle, record };
  }
}

function* requestParts(rows: Values[]): Generator<Values[], undefined> {
  let [part, size] = [[] as Values[], 0];
  for (const row of rows) {
    for (const name in row) size += name.length + `${row[name]}`.length + 6;
    if (part.push(row) < RECORDS_PER_REQUEST && size < REQUEST_CHARACTERS) continue;
    yield part;
    [part, size] = [[], 0];
  }
  if (part.length > 0) yield part;
}

/** The CSV that an import hands back: each row's values, and then its links and its secret. */
export function sheetHeader({ inputs }: RecordSchema): string {
  const fields = inputs.filter((name) => name !== null);
  return csvLine(["Line", ...fields, "Record id", "Record link", "Disclosure link", "Record secret"]);
}

export function sheetLine(line: number, record: ImportedRecord): string {
  const cells = [`${line}`];
  for (const [name, value] of record.disclosure.slots) if (name !== null) cells.push(`${value ?? ""}`);
  cells.push(record.id, record.url, disclosureUrlOf(record), record.secret);
  return csvLine(cells);
}

export function disclosureUrlOf({ id, url, disclosure }: ImportedRecord): string {
  return disclosureLink(url.replace(proofPath(id), ""), disclosure);
}
