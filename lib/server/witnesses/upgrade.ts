import { hexToBytes } from "viem";
import type { Hex } from "@/lib/core/values/hash";
import { db } from "../platform/db/client";
import type { WitnessAnswer } from "../platform/db/generated/client";
import { config } from "../platform/settings/config";
import { problemIn, ROUNDS_AT_A_TIME } from "./ask";
import { blockTime, upgradePromise } from "./calendar";
import type { Witness } from "./configured";

const DAY_MS = 86_400_000;

/** Asks a calendar what became of its promises. True if more may be due. */
export async function upgradeAnswers({ id, url }: Witness): Promise<boolean> {
  const due = await db().witnessAnswer.findMany({
    // A block that was only named is checked once the operator gives a Bitcoin URL.
    where: { witness: id, checkAt: { lte: new Date() }, ...(!config().BITCOIN_URL && { block: null }) },
    include: { round: { select: { top: true } } },
    orderBy: { checkAt: "asc" },
    take: ROUNDS_AT_A_TIME,
  });
  for (const row of due) {
    const learned = await lookInto(url, row, hexToBytes(row.round.top as Hex)).catch(
      (error: unknown): Learned => ({ problem: problemIn(error) }),
    );
    await db().witnessAnswer.update({
      where: { roundId_witness: { roundId: row.roundId, witness: id } },
      data: { problem: null, checkAt: nextCheck(row), ...learned },
    });
    if (learned.problem) return false;
  }
  return due.length === ROUNDS_AT_A_TIME;
}

type Learned = Partial<Pick<WitnessAnswer, "upgraded" | "block" | "time" | "checkAt" | "problem">>;

async function lookInto(url: string, row: WitnessAnswer, digest: Uint8Array): Promise<Learned> {
  const { upgraded, block } = row;
  const found =
    upgraded && block !== null ? { upgraded, block } : await upgradePromise(url, row.answer, digest);
  if (!found) return {};
  const time = await blockTime(found.upgraded, digest);
  if (time === false)
    return { upgraded: null, block: null, problem: `Bitcoin block ${found.block} does not hold its proof.` };
  return { ...found, time, checkAt: time ? null : new Date() };
}

/** Bitcoin takes hours, and a promise that is never kept should cost little: the pause grows with its age. */
function nextCheck({ createdAt }: WitnessAnswer): Date {
  const pause = Math.max(config().BATCH_SECONDS * 1000, (Date.now() - createdAt.getTime()) / 4);
  return new Date(Date.now() + Math.min(pause, DAY_MS));
}
