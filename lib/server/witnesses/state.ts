import type { WitnessState } from "@/lib/core/site/admin";
import { isoTime } from "@/lib/core/text/format";
import { db } from "../platform/db/client";
import { configuredWitnesses, type Witness } from "./configured";

export function witnessStates(): Promise<WitnessState[]> {
  return Promise.all(configuredWitnesses().map(stateOf));
}

export async function stateOf({ id: witness, kind, address }: Witness): Promise<WitnessState> {
  const [waiting, awaitingBitcoin, answers, trouble, upgrade] = await Promise.all([
    db().witnessRound.count({ where: { answers: { none: { witness } } } }),
    db().witnessAnswer.count({ where: { witness, kind: "calendar", block: null } }),
    db().witnessAnswer.aggregate({ where: { witness }, _max: { createdAt: true } }),
    db().witnessTrouble.findUnique({ where: { witness } }),
    db().witnessAnswer.findFirst({ where: { witness, problem: { not: null } }, select: { problem: true } }),
  ]);
  return {
    kind,
    address,
    answeredAt: answers._max.createdAt && isoTime(answers._max.createdAt),
    waiting,
    awaitingBitcoin,
    problem: trouble?.problem ?? upgrade?.problem ?? null,
    failingSince: trouble && isoTime(trouble.since),
  };
}
