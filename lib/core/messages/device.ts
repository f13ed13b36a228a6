import type { TypedDataDefinition } from "viem";
import { z } from "zod";
import { isSealstoneError, SealstoneError } from "../errors";
import { isNotJson, parseStrictJson } from "../text/strict-json";
import { canonicalHash } from "../values/canonical";
import type { Hex } from "../values/hash";
import { addressInput, addressSchema, signatureInput, timeSchema } from "../values/schemas";
import { signingDomain, struct } from "../values/signing";

export const MAX_DEVICES = 10;

export const deviceInput = z.object({
  name: z.string().trim().min(1, "Give the device a name.").max(100),
  recipient: z
    .string()
    .regex(/^age1pq1[a-z0-9]{1900,2100}$/, "This is not a hybrid post-quantum recipient of age."),
  signer: addressInput.describe("The address of the key with which the device signs its messages."),
  signature: signatureInput,
});

/** A device's public keys, with its wallet's signature on them. */
export const deviceSchema = z.object({
  id: z.string(),
  owner: addressSchema,
  recipient: z.string(),
  signer: addressSchema,
  signature: signatureInput,
  createdAt: timeSchema,
  revokedAt: timeSchema.nullable(),
  name: z.string().optional().describe("Only its owner sees it."),
});

/** What stays on the device, and what its backup holds. */
const deviceKeysSchema = z.object({
  format: z.literal("sealstone-device"),
  version: z.literal(1),
  id: z.string(),
  owner: addressInput,
  chainId: z.int(),
  identity: z.string().startsWith("AGE-SECRET-KEY-PQ-1"),
  signingKey: z.string().regex(/^0x[0-9a-f]{64}$/) as z.ZodType<Hex>,
});

export type Device = z.infer<typeof deviceSchema>;
export type DeviceKeys = z.infer<typeof deviceKeysSchema>;
type PublicKeys = Pick<Device, "owner" | "recipient" | "signer">;

export function deviceIdOf({ owner, recipient, signer }: PublicKeys): string {
  return `dev_${canonicalHash([owner, recipient, signer]).slice(2, 34)}`;
}

export function deviceTypedData(
  chainId: number,
  { owner, recipient, signer }: PublicKeys,
): TypedDataDefinition {
  return {
    domain: signingDomain(chainId),
    primaryType: "Device",
    types: {
      Device: struct({ statement: "string", owner: "address", signer: "address", recipient: "string" }),
    },
    message: { statement: "This device may read and write my messages.", owner, signer, recipient },
  };
}

export function parseDeviceKeys(json: string): DeviceKeys {
  try {
    return deviceKeysSchema.parse(parseStrictJson(json.trim(), "The device's file"));
  } catch (error) {
    if (isSealstoneError(error) && !isNotJson(error)) throw error;
    // The cause could quote a key.
    throw new SealstoneError("InvalidInput", "This is not the backup of a device.");
  }
}
