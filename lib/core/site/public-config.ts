import { z } from "zod";
import type { Hex } from "../values/hash";
import { addressSchema, weiSchema } from "../values/schemas";

export const publicConfigSchema = z.object({
  chainId: z.number(),
  chainName: z.string(),
  currency: z.string(),
  rpcUrl: z.string(),
  explorerUrl: z.string().nullable(),
  contracts: z.object({ registry: addressSchema, router: addressSchema, anchor: addressSchema }),
  revision: z.number().describe("Of the contracts, as their code shows: 1 or 2."),
  delegate: addressSchema.nullable().describe("Null where this site does not publish files."),
  gatewayUrl: z.string(),
  gatewayIsLocal: z.boolean().describe("True for the stand-in, whose files are not permanent."),
  mintPrice: weiSchema,
  verificationPrice: weiSchema,
  verificationWindow: z.number().describe("In seconds."),
  oracles: z
    .object({ count: z.number(), threshold: z.number() })
    .describe("How many have the role, and how many must agree. With too few, do not pay for verification."),
  limits: z.object({ uploadBytes: z.number(), oracleBytes: z.number(), proofsPerTransaction: z.number() }),
  url: z.string().describe("The site's public address."),
});

export type PublicConfig = z.infer<typeof publicConfigSchema>;
export type Contracts = PublicConfig["contracts"];

/** What the wallet pages need on top of it. */
export interface WalletConfig extends PublicConfig {
  demoKey: Hex | null;
  /** anvil's first key, which everyone knows, wherever there is a demo wallet. */
  demoAdminKey: Hex | null;
  walletConnectId: string | null;
}
