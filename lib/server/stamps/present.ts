import { roleIds } from "@/lib/chain/roles";
import type { BatchProof, RecordProof, StampProof } from "@/lib/core/proofs/proof";
import type { Disclosed } from "@/lib/core/records/disclosure";
import { digitalDocument } from "@/lib/core/records/schema";
import { valuesIn } from "@/lib/core/records/tree";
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

export const DEFAULT_REVOCATION_MESSAGE = "Proof revoked";

/** Time for a closed batch to be built, sent and mined. */
const ANCHORING_SECONDS = 30;

interface StampRow extends Stamp {
  time: Date | null;
  blockNumber: number | null;
  transactionHash: Hex | null;
  revokedAt: Date | null;
  message: string | null;
  approved: boolean;
  /** Null unless it is a record. */
  disclosed: string | null;
  schemaName: string | null;
}

export const LEADING_FIRST = Prisma.sql`anchored.time IS NULL, approved DESC, anchored.time, s."createdAt"`;

/** `selection` is what follows WHERE. It can name the stamp's own columns as `s`, `record` and `approved`. */
export async function findStamps<Kind extends BatchProof = BatchProof>(
  selection: Prisma.Sql,
  view: ChainView,
  question?: Question,
): Promise<Kind[]> {
  const rows = await db().$queryRaw<StampRow[]>`
    SELECT s.*, anchored.time, anchored."blockNumber", anchored."transactionHash", request.message,
      coalesce(revoked.time, request."requestedAt") AS "revokedAt", member.account IS NOT NULL AS approved,
      record.disclosed, schema.name AS "schemaName"
    FROM "Stamp" s
    LEFT JOIN "Record" record ON record.id = s.id
    LEFT JOIN "Schema" schema ON schema.id = record."schemaId"
    LEFT JOIN "AnchoredRoot" anchored ON anchored.root = s."batchRoot"
    LEFT JOIN "RevokedNullifier" revoked ON revoked.nullifier = s.nullifier
    LEFT JOIN "RevocationRequest" request ON request.nullifier = s.nullifier
    LEFT JOIN "RoleMember" member ON member.role = ${roleIds.issuer} AND member.account = s.issuer
    WHERE ${selection}`;
  if (rows.length === 0) return [];
  const rulings = await loadRulings(rows);
  return rows.map((row) => moderate(presentStamp(row, view, question), rulings) as Kind);
}

export async function findStamp(id: string, view: ChainView): Promise<BatchProof | undefined> {
  return (await findStamps(Prisma.sql`s.id = ${id}`, view))[0];
}

/** The listed stamps of a hash that can lead, best first. */
export function stampsOfHash(
  hash: Hex,
  issuer: Hex | undefined,
  limit: number,
  view: ChainView,
): Promise<BatchProof[]> {
  const byIssuer = issuer ? Prisma.sql`AND s.issuer = ${issuer}` : Prisma.empty;
  return findStamps(
    Prisma.sql`s.hash = ${hash} AND NOT s.unlisted ${byIssuer} ORDER BY ${LEADING_FIRST} LIMIT ${limit}`,
    view,
    { hash },
  );
}

function presentStamp(
  row: StampRow,
  view: ChainView,
  question?: Question,
): Omit<StampProof, "moderation"> | Omit<RecordProof, "moderation"> {
  const record: Disclosed | null = row.disclosed && JSON.parse(row.disclosed);
  const { id, time, blockNumber, transactionHash, approved } = row;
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
  const stamp: Omit<StampProof, "moderation"> = {
    ...withoutTokenParts,
    id,
    kind: "stamp",
    hash,
    ...judge(evidence, question),
    status: time ? "included" : row.batchRoot ? "registered" : "pending",
    expectedAt: time ? null : isoTime(expectedAt),
    existedAt,
    final,
    issuer,
    issuerApproved: approved,
    nullifier: row.nullifier as Hex,
    unlisted: row.unlisted,
    revocation,
    chainId: config().CHAIN_ID,
    transactionHash,
    blockNumber,
    url: config().PUBLIC_URL + proofPath(id),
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
