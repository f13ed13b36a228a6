import type { TypedDataDefinition } from "viem";
import { z } from "zod";
import { addressInput, hashSchema, signatureInput } from "../values/schemas";
import { signingDomain, struct } from "../values/signing";

export const MAX_RULES = 50;
export const MAX_CALLS_PER_MINUTE = 10_000;
/** How long before its `issuedAt` a grant is accepted, for a wallet whose clock runs ahead. */
export const GRANT_CLOCK_SLACK_MS = 600_000;

const AMOUNT =
  "An amount is a whole number in the smallest unit, such as cents or wei. Give a large one as a string.";

export const amountInput = z
  .union(
    [
      z
        .string()
        .trim()
        .regex(/^\d{1,78}$/, AMOUNT),
      z.int(AMOUNT).nonnegative(AMOUNT),
    ],
    { error: AMOUNT },
  )
  .transform((amount) => BigInt(amount).toString());

const actionPattern = z
  .string()
  .trim()
  .regex(/^[\w.:/*-]{1,200}$/, "An action has letters, digits and . _ : / -, with * for any run of them.");
const time = z.iso.datetime({ offset: true });

const permission = z.strictObject({
  action: actionPattern,
  target: z.string().trim().min(1).max(500).default("*"),
  ceiling: amountInput.optional().describe("The most that one such action may amount to."),
});

const approvalRule = z
  .strictObject({
    action: actionPattern.default("*"),
    fromAmount: amountInput.default("0"),
    belowTier: z.int().min(1).max(8).default(8).describe("8 is above every tier."),
    reviewers: z.array(addressInput).min(1, "Name at least one reviewer.").max(20),
    threshold: z.int().min(1).default(1),
  })
  .refine(({ reviewers }) => new Set(reviewers).size === reviewers.length, "A reviewer is named twice.")
  .refine(
    ({ reviewers, threshold }) => threshold <= reviewers.length,
    "It asks for more approvals than it names reviewers.",
  );

// Strict, because a misspelled limit would otherwise be no limit.
export const grantInput = z
  .strictObject({
    keyId: z.string().max(100),
    issuedAt: time.describe(
      "Later than that of the key's grant before, so that an old one cannot come back.",
    ),
    expiresAt: time,
    mode: z.enum(["enforce", "observe"]).default("enforce"),
    allow: z.array(permission).min(1, "Allow at least one action.").max(MAX_RULES),
    dailyBudget: amountInput.optional(),
    callsPerMinute: z.int().min(1).max(MAX_CALLS_PER_MINUTE).optional(),
    callsPerRun: z.int().min(1).max(1_000_000_000).optional(),
    approvals: z.array(approvalRule).max(MAX_RULES).default([]),
    approvalSeconds: z
      .int()
      .min(1)
      .max(30 * 86_400)
      .default(3_600),
    agent: addressInput.optional().describe("A wallet that the agent controls. It can never be a reviewer."),
  })
  .refine(
    ({ agent, approvals }) => !approvals.some(({ reviewers }) => agent && reviewers.includes(agent)),
    "The agent's own wallet cannot be a reviewer.",
  );

export const signedGrantInput = z.object({ grant: grantInput, signature: signatureInput });

export type Grant = z.output<typeof grantInput>;
export type GrantInput = z.input<typeof grantInput>;
export type ApprovalRule = Grant["approvals"][number];

export const grantStateSchema = z.enum(["active", "halted", "revoked"]);
export type GrantState = z.infer<typeof grantStateSchema>;

/** A key that has a grant, with what it has used of it. */
export const agentSchema = z.object({
  keyId: z.string(),
  name: z.string(),
  state: z.enum([...grantStateSchema.options, "expired"]),
  grant: z.looseObject({}) as unknown as z.ZodType<Grant>,
  grantHash: hashSchema,
  spentToday: z.string(),
  score: z.number(),
  tier: z.number(),
});

export type Agent = z.infer<typeof agentSchema>;

/** What the wallet signs. Every limit is spelled out, so that the wallet can show it. */
export function grantTypedData(chainId: number, given: GrantInput): TypedDataDefinition {
  const grant = grantInput.parse(given);
  const orNone = (limit?: string | number): string => `${limit ?? "none"}`;
  const strings = (...names: string[]): Record<string, string> =>
    Object.fromEntries(names.map((name) => [name, "string"]));
  return {
    domain: signingDomain(chainId),
    primaryType: "Grant",
    types: {
      Grant: struct({
        ...strings(
          "keyId",
          "issuedAt",
          "expiresAt",
          "mode",
          "dailyBudget",
          "callsPerMinute",
          "callsPerRun",
          "agent",
        ),
        ...{ allow: "Permission[]", approvals: "ApprovalRule[]", approvalSeconds: "uint32" },
      }),
      Permission: struct(strings("action", "target", "ceiling")),
      ApprovalRule: struct({
        ...strings("action", "fromAmount"),
        belowTier: "uint8",
        reviewers: "address[]",
        threshold: "uint8",
      }),
    },
    message: {
      ...grant,
      allow: grant.allow.map((rule) => ({ ...rule, ceiling: orNone(rule.ceiling) })),
      dailyBudget: orNone(grant.dailyBudget),
      callsPerMinute: orNone(grant.callsPerMinute),
      callsPerRun: orNone(grant.callsPerRun),
      agent: orNone(grant.agent),
    },
  };
}
