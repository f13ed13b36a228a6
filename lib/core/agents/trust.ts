export const TIERS = [
  "untested",
  "novice",
  "watched",
  "familiar",
  "steady",
  "reliable",
  "proven",
  "veteran",
] as const;

const MAX_SCORE = 1_000;
const DAY_MS = 86_400_000;
const [GRACE_DAYS, HALF_LIFE_DAYS] = [7, 30];

/** A score, and the time of the outcome that gave it. */
export interface Trust {
  score: number;
  at: string;
}

const effects = {
  success: (score: number): number => score + Math.ceil((MAX_SCORE - score) / 50),
  failure: (score: number): number => Math.floor(score * 0.8),
  contested: (score: number): number => Math.floor(score / 2),
};

/** After a week with no outcome, the score halves every 30 days. */
export function scoreAt({ score, at }: Trust, now: Date): number {
  const idleDays = Math.floor((now.getTime() - Date.parse(at)) / DAY_MS) - GRACE_DAYS;
  return idleDays > 0 ? Math.floor(score * 0.5 ** (idleDays / HALF_LIFE_DAYS)) : score;
}

export function afterOutcome(trust: Trust, outcome: keyof typeof effects, now: Date): Trust {
  return { score: effects[outcome](scoreAt(trust, now)), at: now.toISOString() };
}

/** From 0 to 7, 125 points each. */
export function tierOf(score: number): number {
  return Math.min(Math.floor(score / 125), TIERS.length - 1);
}
