import type { ProofSummary } from "@/lib/core/proofs/proof-summary";
import { isoTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { expiryClock } from "@/lib/core/verdicts/verdict";
import { chainView } from "../indexer/chain-view";
import { db } from "../platform/db/client";
import { presentTokens, withFees } from "./present";

const CLOSING_SOON_MS = 3 * 86_400_000;
const CLOSING_LISTED = 10;

export async function proofSummary(address: Hex): Promise<ProofSummary> {
  const view = await chainView();
  const now = expiryClock(view.time);
  const deadline = { gte: view.time, lte: new Date(now + CLOSING_SOON_MS) };
  const where = { owner: address, publicationState: "paid", deadline } as const;
  const [held, issued, fees, closingCount, closing] = await Promise.all([
    db().token.count({ where: { owner: address } }),
    db().token.count({ where: { issuer: address } }),
    db().fee.aggregate({ where: { payer: address }, _sum: { wei: true } }),
    db().token.count({ where }),
    db().token.findMany({
      where,
      orderBy: [{ deadline: "asc" }, { id: "asc" }],
      take: CLOSING_LISTED,
      include: withFees,
    }),
  ]);
  return {
    held,
    issued,
    feesPaid: fees._sum.wei?.toFixed() ?? "0",
    closingCount,
    closing: await presentTokens(closing, view),
    chainTime: isoTime(new Date(now)),
  };
}
