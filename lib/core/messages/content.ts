import type { TypedDataDefinition } from "viem";
import { z } from "zod";
import { canonicalHash } from "../values/canonical";
import type { Hex } from "../values/hash";
import { addressSchema, hashSchema } from "../values/schemas";
import { signingDomain, struct } from "../values/signing";

/** For a message's text, bundle and details together, as JSON. */
export const MAX_CONTENT_BYTES = 1024 ** 2;

/** What the sender's device signs, and then encrypts. Loose, because its hash covers fields of later versions too. */
export const contentSchema = z.looseObject({
  format: z.literal("sealstone-message"),
  version: z.literal(1),
  id: z.string(),
  from: addressSchema,
  to: z.array(addressSchema),
  replyTo: z.string().nullable(),
  /** Keeps a short text from being guessed by its hash, which the server sees. */
  salt: z.string(),
  text: z.string(),
  /** `identity` opens the file's own ciphertext. */
  file: z
    .looseObject({ name: z.string(), size: z.int().nonnegative(), hash: hashSchema, identity: z.string() })
    .optional(),
  bundle: z.looseObject({}).optional(),
  intent: z
    .looseObject({ id: z.string().regex(/^int_\w+$/), salt: z.string(), details: z.unknown() })
    .optional(),
});

export type Content = z.infer<typeof contentSchema>;

/** What an intent's `detailsHash` is. */
export function detailsHashOf({ salt, details }: { salt: string; details: unknown }): Hex {
  return canonicalHash({ salt, details });
}

export interface Acknowledgement {
  chainId: number;
  messageId: string;
  sender: Hex;
  recipient: Hex;
  contentHash: Hex;
}

export function acknowledgementTypedData({ chainId, ...facts }: Acknowledgement): TypedDataDefinition {
  return {
    domain: signingDomain(chainId),
    primaryType: "Acknowledgement",
    types: {
      Acknowledgement: struct({
        statement: "string",
        messageId: "string",
        sender: "address",
        recipient: "address",
        contentHash: "bytes32",
      }),
    },
    message: { statement: "I have received this message, and any file in it.", ...facts },
  };
}

/** What is stamped. */
export function acknowledgementHash(acknowledgement: Acknowledgement, signature: Hex): Hex {
  return canonicalHash({ ...acknowledgement, signature });
}
