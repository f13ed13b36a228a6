import { z } from "zod";
import { addressSchema, timeSchema } from "../values/schemas";

export const issuerSchema = z.object({
  address: addressSchema,
  approved: z.boolean(),
  declaredName: z.string().nullable().describe("What the address calls itself. Nobody has checked it."),
  domain: z
    .object({ name: z.string().describe("In ASCII: a Unicode domain is punycode."), provedAt: timeSchema })
    .nullable()
    .describe("A domain whose DNS names this address."),
  ensName: z.string().nullable().describe("A name that resolves both ways."),
});

/** What its owner sees, a claim that is not proved included. */
export const profileSchema = z.object({
  name: z.string().nullable(),
  domain: z.string().nullable(),
  domainProved: z.boolean(),
  txtRecord: z.string().describe("The value of the TXT record that proves the domain."),
  problem: z.string().nullable().describe("Why the check that this request made did not prove the domain."),
});

export type Issuer = z.infer<typeof issuerSchema>;
export type Profile = z.infer<typeof profileSchema>;
