import { z } from "zod";
import { SealstoneError } from "../errors";
import { isNotJson, parseStrictJson } from "../text/strict-json";
import { canonicalHash } from "../values/canonical";
import { type Hex, ZERO_HASH } from "../values/hash";
import { addressSchema, hashSchema } from "../values/schemas";

export const AUDIT_FORMAT = "sealstone-audit";

export const entryLabels = {
  "grant.signed": "Grant signed",
  "grant.changed": "Grant halted, resumed or revoked",
  decision: "Decision",
  review: "Review",
  outcome: "Outcome reported",
  contest: "Contested by the owner",
  note: "Note by the owner",
  "tier.changed": "Trust tier changed",
  "contest.decided": "Admin's decision on a contest",
} as const;

/** `hash` is the canonical hash of the other fields, and `prev` is that of the entry before. */
export const auditEntrySchema = z.looseObject({
  account: addressSchema,
  seq: z.int().positive(),
  time: z.string(),
  type: z.string(),
  data: z.record(z.string(), z.unknown()),
  prev: hashSchema,
  hash: hashSchema,
});

export type AuditEntry = z.infer<typeof auditEntrySchema>;

/** A head that was stamped. */
export interface Anchor {
  seq: number;
  bundle: { hash: Hex; chainId?: unknown };
}

const headerSchema = z.object({
  format: z.literal(AUDIT_FORMAT),
  version: z.int().positive(),
  account: addressSchema,
  entries: z.int().nonnegative(),
});
const anchorSchema = z.object({
  anchor: z.object({ seq: z.int().positive(), bundle: z.looseObject({ hash: hashSchema }) }),
});

export interface ChainOfEntries {
  account: Hex;
  entries: number;
  anchors: Anchor[];
  /** The first fault, with its place. */
  problem?: string;
}

/**
 * Checks an exported log by itself, a line at a time. `knownHead` is an entry's hash that was kept elsewhere.
 * `inspect` sees each entry that is in its place, and may say what is wrong with its content.
 */
export async function checkEntries(
  lines: AsyncIterable<string> | Iterable<string>,
  knownHead?: Hex,
  inspect?: (entry: AuditEntry, anchors: ReadonlyMap<number, Anchor>) => Promise<string | undefined>,
): Promise<ChainOfEntries> {
  let header: z.infer<typeof headerSchema> | undefined;
  const anchors = new Map<number, Anchor>();
  let [line, seq, prev, lastAnchored, sawKnownHead] = [0, 0, ZERO_HASH, 0, !knownHead];
  let gap: { line: number; found: number } | undefined;
  const result = (problem?: string): ChainOfEntries => ({
    account: header?.account as Hex,
    entries: seq,
    anchors: [...anchors.values()],
    problem,
  });

  for await (const text of lines) {
    line++;
    if (text.trim() === "") continue;
    const { value, ambiguity } = parseLine(text, line);
    if (ambiguity && header) return result(ambiguity.message);
    if (ambiguity) throw ambiguity;
    if (!header) {
      header = readHeader(value);
      continue;
    }
    const anchor = seq === 0 && anchorSchema.safeParse(value).data?.anchor;
    if (anchor) {
      if (anchors.has(anchor.seq)) return result(`Line ${line} anchors entry ${anchor.seq} a second time.`);
      if (Object.keys(value as object).length > 1) return result(`Line ${line} holds more than an anchor.`);
      anchors.set(anchor.seq, anchor);
      continue;
    }
    const entry = auditEntrySchema.safeParse(value).success ? (value as AuditEntry) : undefined;
    // Whether an entry is gone or only moved shows further down.
    if (gap) {
      if (entry?.seq !== seq + 1) continue;
      return result(
        `Entries were reordered: line ${gap.line} has entry ${gap.found}, and entry ${seq + 1} comes later, on line ${line}.`,
      );
    }
    if (!entry) return result(`Entry ${seq + 1} on line ${line} was edited or cut: it is not a whole entry.`);
    const { hash, ...content } = entry;
    if (canonicalHash(content) !== hash)
      return result(`Entry ${seq + 1} on line ${line} was edited: it does not have its hash.`);
    if (entry.account !== header.account)
      return result(`Entry ${entry.seq} on line ${line} belongs to another account.`);
    if (entry.seq <= seq) return result(`Entry ${entry.seq} is repeated on line ${line}.`);
    if (entry.seq > seq + 1) {
      gap = { line, found: entry.seq };
      continue;
    }
    if (entry.prev !== prev)
      return result(
        `Entry ${seq} or ${seq + 1} was edited: on line ${line}, the second does not follow from the first.`,
      );
    const fault = await inspect?.(entry, anchors);
    if (fault) return result(`Entry ${entry.seq} on line ${line} ${fault}.`);
    [seq, prev] = [entry.seq, hash];
    sawKnownHead ||= hash === knownHead;
    if (!anchors.has(seq)) continue;
    if (anchors.get(seq)?.bundle.hash !== hash)
      return result(
        `Entries ${lastAnchored + 1} to ${seq} were rewritten: they do not lead to the head that was anchored.`,
      );
    lastAnchored = seq;
  }

  if (!header) throw new SealstoneError("InvalidInput", "This is not an audit log: the file is empty.");
  if (gap) return result(`Entry ${seq + 1} was removed: line ${gap.line} goes on with entry ${gap.found}.`);
  const beyond = [...anchors.keys()].findLast((anchored) => anchored > seq);
  if (beyond) return result(`The tail was cut off after entry ${seq}: entry ${beyond} was anchored.`);
  if (header.entries > seq)
    return result(`The tail was cut off after entry ${seq}: the export had ${header.entries}.`);
  if (!sawKnownHead)
    return result(
      `The tail was cut off after entry ${seq}, or the log was rewritten: no entry has the known head's hash.`,
    );
  return result();
}

function readHeader(value: unknown): z.infer<typeof headerSchema> {
  const { data } = headerSchema.safeParse(value);
  if (!data)
    throw new SealstoneError(
      "InvalidInput",
      `This is not an audit log: its first line is not a "${AUDIT_FORMAT}" header.`,
    );
  if (data.version > 1)
    throw new SealstoneError(
      "InvalidInput",
      `This log has format version ${data.version}. Get a newer verifier.`,
    );
  return data;
}

/** A line that is no JSON has no value. */
function parseLine(text: string, line: number): { value?: unknown; ambiguity?: Error } {
  try {
    return { value: parseStrictJson(text.trim(), `Line ${line}`, { verbatim: "payload" }) };
  } catch (error) {
    return isNotJson(error) ? {} : { ambiguity: error as Error };
  }
}
