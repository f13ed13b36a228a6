import { z } from "zod";
import { proofSchema } from "../proofs/proof";
import { addressSchema, timeSchema } from "../values/schemas";

export const MAX_CONTEST_TEXT = 2_000;

const text = z.string().trim().max(MAX_CONTEST_TEXT, `Write at most ${MAX_CONTEST_TEXT} characters.`);
const actionSchema = z.enum(["dismiss", "note", "unnote", "hide", "unhide"]);

export const contestInput = z.object({ reason: text.min(1, "Say what is wrong with this proof.") });

export const decisionInput = z
  .object({
    action: actionSchema,
    text: text.default("").describe("The public note, or else a reason that only admins see."),
  })
  .refine(({ action, text }) => action !== "note" || text !== "", "Write the note that the page will show.");

export const contestSchema = z.object({
  id: z.string(),
  proofId: z.string(),
  contester: addressSchema,
  reason: z.string(),
  createdAt: timeSchema,
  outcome: actionSchema.nullable().describe("The decision that closed it. Null while it is open."),
});

export const decisionSchema = z.object({
  id: z.string(),
  action: actionSchema,
  text: z.string(),
  admin: addressSchema,
  decidedAt: timeSchema,
});

/** A contest with all that an admin needs to decide it. */
export const contestReviewSchema = contestSchema.extend({
  proof: proofSchema.nullable().describe("Null once a reorg has taken the contested proof away."),
  decisions: z.array(decisionSchema).describe("Every decision about the proof, oldest first."),
});

export type DecisionAction = z.infer<typeof actionSchema>;
export type DecisionInput = z.infer<typeof decisionInput>;
export type Contest = z.infer<typeof contestSchema>;
export type Decision = z.infer<typeof decisionSchema>;
export type ContestReview = z.infer<typeof contestReviewSchema>;
