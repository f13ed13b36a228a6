import type { TypedDataDefinition } from "viem";
import { z } from "zod";
import { canonicalHash } from "../values/canonical";
import type { Hex } from "../values/hash";
import {
  addressInput,
  addressSchema,
  hashInput,
  hashSchema,
  signatureInput,
  timeSchema,
} from "../values/schemas";
import { signingDomain, struct } from "../values/signing";
import { amountInput } from "./grant";

// Strict, because a misspelled `amount` would otherwise cost nothing.
export const intentInput = z.strictObject({
  action: z
    .string()
    .trim()
    .regex(/^[\w.:/-]{1,200}$/, "An action has up to 200 letters, digits and . _ : / -"),
  target: z.string().trim().max(500).optional(),
  amount: amountInput.optional(),
  runId: z.string().trim().min(1).max(200).optional().describe("Calls without one share a run for the day."),
  payload: z.unknown().optional().describe("Any JSON. Reviewers see it, and the log keeps it."),
  detailsHash: hashInput.optional().describe("Binds details that only the reviewers can read."),
});

export const intentRequestSchema = intentInput.extend({
  audience: z.string().min(1).max(500).optional().describe("Who the receipt is for. By default, this site."),
  nonce: z
    .string()
    .max(200)
    .optional()
    .describe("The receipt repeats it, so that no earlier one can pass for it."),
  resume: z
    .boolean()
    .optional()
    .describe(
      "Asked again with this, the same intent finds its approval: waiting, refused, or given and then used up.",
    ),
});

export type Intent = z.output<typeof intentInput>;
export type IntentInput = z.input<typeof intentInput>;
export type IntentRequest = z.output<typeof intentRequestSchema>;

export const reasonWords = {
  WITHIN_GRANT: "It is within the grant.",
  OBSERVED: "The grant only observes. It would not have allowed this.",
  APPROVED: "The reviewers approved it.",
  OVERRIDDEN: "The owner overrode a denial.",
  APPROVAL_RULE: "A rule asks for approval.",
  NO_GRANT: "The key has no grant.",
  GRANT_HALTED: "The owner has halted the key.",
  GRANT_REVOKED: "The grant or its key was revoked.",
  GRANT_EXPIRED: "The grant has expired.",
  GRANT_CHANGED: "The grant was replaced while this waited.",
  NO_MATCHING_RULE: "No rule allows this action on this target.",
  RATE_LIMIT: "The key has made too many calls this minute.",
  RUN_LIMIT: "This run has made too many calls.",
  OVER_CEILING: "The amount is above the ceiling for one action.",
  OVER_BUDGET: "The amount does not fit in today's budget.",
  REJECTED: "A reviewer rejected it.",
  APPROVAL_EXPIRED: "It was not approved in time.",
  POLICY_ERROR: "The grant could not be applied.",
} as const;

export type Reason = keyof typeof reasonWords;

const decisionSchema = z.enum(["ALLOW", "DENY", "APPROVAL_REQUIRED"]);
const reasonSchema = z.enum(Object.keys(reasonWords) as [Reason]);

const rulingSchema = z.object({
  decision: decisionSchema,
  reason: reasonSchema,
  limit: z.string().nullable().describe("The limit that refused it, or else the daily budget."),
  used: z.string().nullable().describe("How much of that limit is used. An allowed amount is counted in."),
  trace: z.array(z.object({ rule: z.string(), passed: z.boolean(), detail: z.string() })),
  wouldHave: z
    .object({ decision: decisionSchema, reason: reasonSchema })
    .optional()
    .describe("Only in observe mode."),
});

const verdictSchema = z.enum(["approve", "reject", "override"]);

const approvalSchema = z.object({
  expiresAt: timeSchema,
  requirements: z.array(z.object({ reviewers: z.array(addressSchema), threshold: z.number() })),
  reviews: z.array(z.object({ reviewer: addressSchema, verdict: verdictSchema })),
});

export const decidedIntentSchema = rulingSchema.extend({
  id: z.string(),
  account: addressSchema,
  keyId: z.string(),
  keyName: z.string(),
  intent: z.looseObject({}) as unknown as z.ZodType<Intent>,
  intentHash: hashSchema,
  createdAt: timeSchema,
  receipt: z.string().optional().describe("A JWS of the latest decision."),
  outcome: z.enum(["success", "failure"]).nullable(),
  approvalUrl: z.string().optional(),
  approval: approvalSchema.optional(),
  toolChanged: z
    .literal(true)
    .optional()
    .describe("The tool's definition has changed since the grant was made."),
});

export const approvalRequestSchema = decidedIntentSchema.extend({
  arguments: z.string().optional().describe("Of a tool call: the JSON that `payload.argumentsHash` binds."),
});

export const reviewInput = z.object({
  reviewer: addressInput,
  verdict: z.enum(["approve", "reject"]),
  signature: signatureInput,
});
export const outcomeInput = z.object({
  outcome: z.enum(["success", "failure"]),
  note: z.string().trim().max(2_000).optional(),
  resultHash: hashInput.optional().describe("Binds what the action returned."),
});
export const remarkInput = z.object({
  kind: z.enum(["contest", "note"]),
  text: z.string().trim().min(1, "Say why.").max(2_000),
});

export type Ruling = z.infer<typeof rulingSchema>;
export type Approval = z.infer<typeof approvalSchema>;
export type ApprovalRequest = z.infer<typeof approvalRequestSchema>;
export type OutcomeReport = z.infer<typeof outcomeInput> & { id: string };
export type DecidedIntent = z.infer<typeof decidedIntentSchema>;

export function intentHash(intent: IntentInput): Hex {
  return canonicalHash(intentInput.parse(intent));
}

/** What a reviewer, or an owner who overrides, signs. The id ties it to this one asking of the intent. */
export function reviewTypedData(
  chainId: number,
  { id, intent }: Pick<DecidedIntent, "id" | "intent">,
  verdict: z.infer<typeof verdictSchema>,
): TypedDataDefinition {
  const { action, target = "", amount = "0" } = intent;
  return {
    domain: signingDomain(chainId),
    primaryType: "Review",
    types: {
      Review: struct({
        verdict: "string",
        action: "string",
        target: "string",
        amount: "string",
        intentId: "string",
        intentHash: "bytes32",
      }),
    },
    message: { verdict, action, target, amount, intentId: id, intentHash: intentHash(intent) },
  };
}

export function approvalPath(id: string): string {
  return `/approvals/${id}`;
}
