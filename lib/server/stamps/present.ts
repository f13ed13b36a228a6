import { roleIds } from "@/lib/chain/roles";
import type { BatchProof, RecordProof, StampProof } from "@/lib/core/proofs/proof";
import type { Disclosed } from "@/lib/core/records/disclosure";
import { digitalDocument } from "@/lib/core/records/schema";
import { valuesIn } from "@/lib/core/records/tree";
import type { Relay } from "@/lib/core/stamps/stamp";
import { formatTime, isoTime } from "@/lib/core/text/format";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import { proofPath } from "@/lib/core/values/proof-reference";
import { type Evidence, judge, passedExpiry, type Question } from "@/lib/core/verdicts/verdict";
import type { ChainView } from "../indexer/chain-view";
import { moderate } from "../moderation/moderation";
import { loadRulings } from "../moderation/rulings";
import { db } from "../platform/db/client";
import { Prisma, type Stamp } from "../platform/db/generated/client";
import { config } from "../platform/settings/config";
import { STAMP_FACTS, STAMP_TABLES, type StampFacts } from "./entries";

export const DEFAULT_REVOCATION_MESSAGE = "Proof revoked";
export const MISREAD_MESSAGE = "Its table was misread, and the issuer has imported it again";

/** Time for a closed batch to be built, sent and mined. */
const ANCHORING_SECONDS = 30;

export interface StampRow
  extends StampFacts, Pick<Stamp, "hash" | "nullifier" | "unlisted" | "dueAt" | "batchRoot" | "position"> {
  blockNumber: number | null;
  transactionHash: Hex | null;
  /** The chain's time, or until then that of the request to this site. */
  revokedAt: Date | null;
  message: string | null;
  relay: Relay | null;
  approved: boolean;
  /** Null unless it is a record. */
  disclosed: string | null;
  schemaName: string | null;
}

/** SQL for how far the revocation of a stamp has got, among `STAMP_TABLES`. */
export const RELAY = Prisma.sql`CASE WHEN revoked.time IS NOT NULL THEN 'done'
  WHEN request.key IS NOT NULL OR request."queuedFor" IS NOT NULL THEN 'waiting'
  WHEN request.nullifier IS NOT NULL THEN 'impossible' END`;

/** `selection` is what follows WHERE. It can name the stamp's own columns as `s` and `record`. */
export function stampRows(selection: Prisma.Sql): Promise<StampRow[]> {
  return db().$queryRaw<StampRow[]>`
    SELECT ${STAMP_FACTS}, s.hash, s.nullifier, s.unlisted, s."dueAt", s."batchRoot", s.position,
      anchored."blockNumber", anchored."transactionHash", request.message, ${RELAY} AS relay,
      coalesce(revoked.time, request."requestedAt") AS "revokedAt", member.account IS NOT NULL AS approved,
      record.disclosed, schema.name AS "schemaName"
    FROM ${STAMP_TABLES}
    LEFT JOIN "Schema" schema ON schema.id = record."schemaId"
    LEFT JOIN "RoleMember" member ON member.role = ${roleIds.issuer} AND member.account = s.issuer
    WHERE ${selection}`;
}

export async function presentStamps(
  rows: StampRow[],
  view: ChainView,
  questionOf?: (row: StampRow) => Question,
): Promise<BatchProof[]> {
  if (rows.length === 0) return [];
  const rulings = await loadRulings(rows);
  return rows.map((row) => moderate(presentStamp(row, view, questionOf?.(row)), rulings));
}

export async function findStamps<Kind extends BatchProof = BatchProof>(
  selection: Prisma.Sql,
  view: ChainView,
): Promise<Kind[]> {
  return (await presentStamps(await stampRows(selection), view)) as Kind[];
}

export async function findStamp(id: string, view: ChainView): Promise<BatchProof | undefined> {
  return (await findStamps(Prisma.sql`s.id = ${id}`, view))[0];
}

function presentStamp(
  row: StampRow,
  view: ChainView,
  question?: Question,
): Omit<StampProof, "moderation"> | Omit<RecordProof, "moderation"> {
  const record: Disclosed | null = row.disclosed && JSON.parse(row.disclosed);
  const { id, anchoredAt: time, blockNumber, transactionHash, approved } = row;
  const [hash, issuer] = [row.hash as Hex, row.issuer as Hex];
  const existedAt = time && isoTime(time);
  const final = blockNumber !== null && blockNumber <= view.finalizedBlock;
  const expectedAt = new Date(row.dueAt.getTime() + ANCHORING_SECONDS * 1000);
  const revocation = row.revokedAt && {
    at: isoTime(row.revokedAt),
    reason: row.message ?? DEFAULT_REVOCATION_MESSAGE,
  };
  // Its batch may be in a block that is unread, as during a rebuild.
  const unanchored =
    row.batchRoot && view.unreadable
      ? { unknown: view.unreadable }
      : { pending: waitingSentence(expectedAt) };
  const evidence: Evidence = {
    hash,
    chain: existedAt ? { existedAt, final } : unanchored,
    status: {
      revocation,
      unknown: view.unreadable,
      expiredAt: passedExpiry(record?.expiresAt ?? null, view.time),
    },
    issuer: { address: issuer === ZERO_ADDRESS ? null : issuer, approved, vouched: true },
    publication: { state: "none" },
  };
  const { verdict, checks } = judge(evidence, question);
  const stamp: Omit<StampProof, "moderation"> = {
    id,
    kind: "stamp",
    hash,
    verdict,
    checks,
    status: time ? "included" : row.batchRoot ? "registered" : "pending",
    expectedAt: time ? null : isoTime(expectedAt),
    existedAt,
    final,
    issuer,
    issuerApproved: approved,
    nullifier: row.nullifier as Hex,
    unlisted: row.unlisted,
    revocation,
    relay: row.relay,
    // A misread record counts for nothing either, but no key has leaked.
    disowned: row.disowned && row.message !== MISREAD_MESSAGE,
    chainId: config().CHAIN_ID,
    transactionHash,
    blockNumber,
    url: config().PUBLIC_URL + proofPath(id),
    // Last, because V8 is many times slower to add to an object that began as a copy.
    ...withoutTokenParts,
  };
  if (!record) return stamp;
  const [{ schemaId, expiresAt }, title] = [record, row.schemaName ?? digitalDocument.name];
  return {
    ...stamp,
    kind: "record",
    title,
    originalTitle: title,
    schemaId,
    expiresAt,
    fields: valuesIn(record),
  };
}

function waitingSentence(expectedAt: Date): string {
  return expectedAt > new Date()
    ? `It is saved, and goes on the chain with the next batch. Expect that by ${formatTime(new Date(expectedAt.getTime() + 59_999))}.`
    : "It is saved, and its batch is taking longer than usual to reach the chain. The service keeps trying.";
}

/** Every kind of proof has the same fields, so that a program needs no special cases. */
const withoutTokenParts = {
  title: "",
  originalTitle: "",
  description: "",
  uri: "",
  uriHash: null,
  owner: null,
  previousId: null,
  nextId: null,
  deletedAt: null,
  publication: { state: "none", deadline: null, delegate: null, arweaveId: null, url: null, mimeType: null },
  confirmations: { by: [], count: 0, quorum: 0, reached: false },
  fees: [],
} satisfies Partial<StampProof>;
