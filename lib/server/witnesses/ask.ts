import { hexToBytes } from "viem";
import type { Hex } from "@/lib/core/values/hash";
import { db } from "../platform/db/client";
import { describeError } from "../platform/log";
import { askAuthority } from "./authority";
import { askCalendar } from "./calendar";
import type { Witness } from "./configured";

/** Free witnesses turn away callers that hurry, so a backlog goes a few rounds at a time. */
export const ROUNDS_AT_A_TIME = 5;

interface Answer {
  name: string;
  time: Date | null;
  bytes: Uint8Array;
}

/** A witness's checked answer about a digest. */
export async function answerOf({ kind, url, address }: Witness, digest: Uint8Array): Promise<Answer> {
  try {
    if (kind === "calendar") return { name: address, time: null, bytes: await askCalendar(url, digest) };
    const { signerName, time, bytes } = await askAuthority(url, digest);
    return { name: signerName, time: new Date(time), bytes };
  } catch (error) {
    throw new Error(problemIn(error), { cause: error });
  }
}

/** `fetch` says only that it failed, and keeps the reason in its cause. */
export function problemIn(error: unknown): string {
  if (error instanceof Error && error.name === "TimeoutError") return "It gave no answer in time.";
  if (!(error instanceof TypeError && error.cause instanceof Error)) return describeError(error);
  return `It cannot be reached: ${describeError(error.cause) || (error.cause as NodeJS.ErrnoException).code}.`;
}

/** Asks about the newest rounds that the witness has not answered. True if there may be more. */
export async function askAboutRounds(witness: Witness): Promise<boolean> {
  const { id, kind } = witness;
  const rounds = await db().witnessRound.findMany({
    where: { answers: { none: { witness: id } } },
    select: { id: true, top: true },
    orderBy: { id: "desc" },
    take: ROUNDS_AT_A_TIME,
  });
  for (const round of rounds) {
    const { name, time, bytes } = await answerOf(witness, hexToBytes(round.top as Hex)).catch(
      async (error: Error) => {
        const update = { problem: error.message };
        await db().witnessTrouble.upsert({
          where: { witness: id },
          create: { witness: id, ...update },
          update,
        });
        throw error;
      },
    );
    const checkAt = kind === "calendar" ? new Date() : null;
    await db().witnessAnswer.createMany({
      data: { roundId: round.id, witness: id, kind, name, time, answer: Uint8Array.from(bytes), checkAt },
      skipDuplicates: true,
    });
    await db().witnessTrouble.deleteMany({ where: { witness: id } });
  }
  return rounds.length === ROUNDS_AT_A_TIME;
}
