import { z } from "zod";
import { addressSchema, hashSchema, timeSchema, weiSchema } from "../values/schemas";

const roleSchema = z.enum(["admin", "issuer", "confirmer", "oracle", "anchor"]);

export const roleMemberSchema = z.object({
  role: roleSchema,
  account: addressSchema,
  grantedAt: timeSchema,
  hasSigned: z
    .boolean()
    .optional()
    .describe("Of an admin: whether it has shown that it can sign on this chain."),
});

export const roleChangeSchema = z.object({
  id: z.string(),
  role: roleSchema,
  account: addressSchema,
  granted: z.boolean().describe("False for a revocation."),
  by: addressSchema,
  at: timeSchema,
  transactionHash: hashSchema,
});

export const jobSchema = z.object({
  id: z.string(),
  name: z.string(),
  proofId: z.string().nullable(),
  state: z.enum(["failed", "retrying", "overdue"]),
  attempts: z.number(),
  error: z.string().nullable(),
  dueAt: timeSchema,
});

const publishingWarningSchema = z.object({
  cause: z.string().describe("What is wrong, and what to do about it."),
  total: z.number(),
  proofIds: z.array(z.string()).describe("Those whose windows close first."),
  closesAt: timeSchema.describe("When the first of them closes."),
});

const debtSchema = z.object({
  id: z.string(),
  proofId: z.string(),
  payer: addressSchema,
  holder: addressSchema.nullable().describe("Null if the token is deleted."),
  wei: weiSchema,
  paidAt: timeSchema,
  cause: z.string(),
});

const witnessStateSchema = z.object({
  kind: z.enum(["authority", "calendar"]),
  address: z.string(),
  answeredAt: timeSchema.nullable(),
  waiting: z.number().describe("Rounds that it has not answered for. A round is a batch, or tokens' hashes."),
  awaitingBitcoin: z.number().describe("A calendar's answers that are in no block yet."),
  problem: z.string().nullable(),
  failingSince: timeSchema.nullable(),
});

export const overviewSchema = z.object({
  days: z
    .array(
      z.object({
        day: z.iso.date(),
        proofs: z.number().describe("Tokens."),
        stamps: z.number(),
        records: z.number(),
        feesWei: weiSchema,
      }),
    )
    .describe("The last 30 days in UTC by chain time, oldest first."),
  windows: z.object({
    total: z.number(),
    items: z
      .array(z.object({ proofId: z.string(), state: z.enum(["paid", "pending"]), deadline: timeSchema }))
      .describe("Those that close first."),
  }),
  jobs: z.object({ total: z.number(), items: z.array(jobSchema).describe("The failed ones first.") }),
  indexer: z.object({
    blockNumber: z.number(),
    blocksBehind: z.number().nullable().describe("Null if the chain does not answer."),
    chainTime: timeSchema,
    problem: z.string().nullable(),
  }),
  wallets: z.array(
    z.object({
      role: z.enum(["delegate", "oracle", "anchor"]),
      address: addressSchema,
      balanceWei: weiSchema.nullable().describe("Null if the chain does not answer."),
      low: z.boolean(),
    }),
  ),
  openContests: z.number(),
  witnesses: z.array(witnessStateSchema),
  warnings: z.array(publishingWarningSchema).describe("Publications that are stalled, by cause."),
  debts: z
    .object({ total: z.number(), totalWei: weiSchema, items: z.array(debtSchema) })
    .describe("Fees of windows that were lost through the service's fault. The oldest first."),
});

export type Role = z.infer<typeof roleSchema>;
export type RoleMember = z.infer<typeof roleMemberSchema>;
export type RoleChange = z.infer<typeof roleChangeSchema>;
export type Job = z.infer<typeof jobSchema>;
export type PublishingWarning = z.infer<typeof publishingWarningSchema>;
export type Debt = z.infer<typeof debtSchema>;
export type WitnessState = z.infer<typeof witnessStateSchema>;
export type Overview = z.infer<typeof overviewSchema>;
