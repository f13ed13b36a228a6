import type { Standing, Verdict } from "../proofs/proof";
import { isoTime } from "../text/format";
import { ZERO_ADDRESS } from "../values/zero-address";
import type { Hex } from "../values/hash";

/** What the rule for a file reads of one listed proof. Times are in milliseconds. */
export interface Entry {
  id: string;
  /** The zero address for an anonymous stamp. */
  issuer: Hex;
  /** Chain time. Null for a stamp that is not on the chain yet. */
  existedAt: number | null;
  /** When its issuer made it, which for a stamp is before its batch is anchored. */
  saidAt: number;
  no: { verdict: "revoked" | "superseded"; at: number } | null;
  deleted: boolean;
  record: { expiresAt: number | null } | null;
  /** In a look-up by fields: the record has another value than the one that was given. */
  differs?: boolean;
}

/** A time in which an issuer was approved. */
export interface Term {
  from: number;
  until: number | null;
}

export interface Circumstances {
  now: number;
  termsOf: (issuer: Hex) => Term[];
  /** Newer blocks may be unread, and may hold a no. */
  unreadable?: boolean;
}

/** The chain counts whole seconds, and of two acts in the same second the no is the later. */
export const endOfSecond = (time: Date): number => time.getTime() + 999;

/** By chain time. Within a block or a batch, by the order in which they were made. */
export function earliestFirst(a: Entry, b: Entry): number {
  if (a.existedAt !== b.existedAt) return (a.existedAt ?? Infinity) - (b.existedAt ?? Infinity);
  return a.saidAt - b.saidAt || a.id.length - b.id.length || Number(a.id > b.id) - Number(a.id < b.id);
}

/** Where each issuer stands, in the order of their earliest proofs. */
export function standingsOf(entries: Entry[], circumstances: Circumstances): Standing[] {
  return [...byIssuer(entries)]
    .flatMap(([issuer, own]) =>
      // Anonymous stamps are by anybody, so each speaks for itself alone.
      issuer === ZERO_ADDRESS ? decidersOf(own, []).map((entry) => [entry]) : [own],
    )
    .map((own) => ({ own, first: best(own, earliestFirst) as Entry }))
    .sort((a, b) => earliestFirst(a.first, b.first))
    .map(({ own, first }) => standingOf(own, first, circumstances));
}

export function byIssuer(entries: Entry[]): Map<Hex, Entry[]> {
  const groups = new Map<Hex, Entry[]>();
  for (const entry of entries) {
    if (!groups.has(entry.issuer)) groups.set(entry.issuer, []);
    groups.get(entry.issuer)?.push(entry);
  }
  return groups;
}

/** The few of one issuer's proofs from which its standing follows, now and after any that are added. */
export function decidersOf(own: Entry[], terms: Term[]): Entry[] {
  const all = extremesOf(own, terms);
  const needed = own[0]?.issuer === ZERO_ADDRESS ? [all.first, all.firstLive] : Object.values(all);
  return [...new Set(needed)].filter((entry) => entry !== undefined);
}

type Extreme =
  | "first"
  | "firstLive"
  | "lastLive"
  | "lastDeleted"
  | "lastPending"
  | "lastNo"
  | "lastApprovedNo"
  | "newestRecord";

/** Each is the best of a kind, so those of a whole are among those of its parts. */
function extremesOf(own: Entry[], terms: Term[]): Record<Extreme, Entry | undefined> {
  const [nos, yeses] = [own.filter(({ no }) => no), own.filter(({ no }) => !no)];
  // An older record is left out: the newest one takes its place.
  const live = yeses.filter(({ existedAt, deleted, record }) => existedAt !== null && !deleted && !record);
  const latestNoFirst = (a: Entry, b: Entry): number => noAt(b) - noAt(a) || latestFirst(a, b);
  const where = (some: Entry[], wanted: (entry: Entry) => unknown, order = latestFirst): Entry | undefined =>
    best(some.filter(wanted), order);
  return {
    first: best(own, earliestFirst),
    firstLive: best(live, earliestFirst),
    lastLive: best(live, latestFirst),
    lastDeleted: where(yeses, ({ deleted }) => deleted),
    lastPending: where(yeses, ({ existedAt }) => existedAt === null),
    lastNo: best(nos, latestNoFirst),
    lastApprovedNo: where(nos, (entry) => within(terms, noAt(entry)), latestNoFirst),
    newestRecord: where(own, ({ record }) => record, newestRecordFirst),
  };
}

interface Act {
  verdict: Verdict;
  entry: Entry;
  at: number;
}

function standingOf(own: Entry[], first: Entry, { now, termsOf, unreadable }: Circumstances): Standing {
  const terms = termsOf(first.issuer);
  const agreeing = own.filter(({ differs }) => !differs);
  const { act, approvedNo } =
    agreeing.length > 0
      ? latestAct(extremesOf(agreeing, terms), terms, now, unreadable)
      : { act: yes("mismatch", first), approvedNo: false };
  const doubted = unreadable && (act.verdict === "verified" || act.verdict === "pending");
  const approved = terms.some(({ until }) => until === null);
  return {
    issuer: first.issuer,
    approved,
    verdict: doubted ? "unknown" : act.verdict,
    proofId: act.entry.id,
    existedAt: first.existedAt === null ? null : isoTime(new Date(first.existedAt)),
    actedAt: isoTime(new Date(act.at)),
    formerlyApproved: approvedNo && !approved,
  };
}

function latestAct(
  extremes: Record<Extreme, Entry | undefined>,
  terms: Term[],
  now: number,
  unreadable?: boolean,
): { act: Act; approvedNo: boolean } {
  const { firstLive, lastLive, lastDeleted, lastPending, lastNo, lastApprovedNo, newestRecord } = extremes;
  const record = newestRecord?.no ? undefined : newestRecord;
  const nos: Act[] = [lastNo, lastApprovedNo].flatMap((entry) =>
    entry?.no ? { verdict: entry.no.verdict, entry, at: noAt(entry) } : [],
  );
  if (record && expiryOf(record) < now)
    nos.push({ verdict: "expired", entry: record, at: Math.max(expiryOf(record), record.saidAt) });
  const no = best(nos, (a, b) => b.at - a.at);

  const sinceNo = (entry: Entry | undefined): entry is Entry => !!entry && (!no || entry.saidAt > no.at);
  const recordOnChain = record?.existedAt === null ? undefined : record;
  const standing = [firstLive, recordOnChain, lastLive].filter(sinceNo);
  const [deleted, pending] = [lastDeleted, lastPending].map((entry) => (sinceNo(entry) ? entry : undefined));

  if (standing[0]) {
    const at = Math.max(...standing.map(({ saidAt }) => saidAt));
    return { act: { verdict: "verified", entry: standing[0], at }, approvedNo: false };
  }
  // A stamp that is not on the chain lifts no no. Where blocks are unread, it may be there.
  if (pending && (!no || deleted || unreadable)) return { act: yes("pending", pending), approvedNo: false };
  if (deleted || !no) return { act: yes("deleted", deleted as Entry), approvedNo: false };

  const lastYes = Math.max(...[lastLive, lastDeleted, recordOnChain].map((entry) => entry?.saidAt ?? 0));
  return { act: no, approvedNo: nos.some(({ at }) => at >= lastYes && within(terms, at)) };
}

const yes = (verdict: Verdict, entry: Entry): Act => ({ verdict, entry, at: entry.saidAt });

/** Two clocks may disagree, and no proof is taken back before it is made. */
const noAt = ({ no, saidAt }: Entry): number => Math.max(no?.at ?? 0, saidAt);

const expiryOf = ({ record }: Entry): number => record?.expiresAt ?? Infinity;

const latestFirst = (a: Entry, b: Entry): number => b.saidAt - a.saidAt || earliestFirst(b, a);

/** A renewal counts once it is on the chain. Of two in one import, the one that lasts longer is the renewal. */
function newestRecordFirst(a: Entry, b: Entry): number {
  const pending = Number(a.existedAt === null) - Number(b.existedAt === null);
  return pending || b.saidAt - a.saidAt || expiryOf(b) - expiryOf(a) || latestFirst(a, b);
}

function within(terms: Term[], time: number): boolean {
  return terms.some(({ from, until }) => from <= time && time <= (until ?? Infinity));
}

function best<T>(items: T[], order: (a: T, b: T) => number): T | undefined {
  return items.reduce<T | undefined>(
    (found, item) => (found && order(found, item) <= 0 ? found : item),
    undefined,
  );
}
