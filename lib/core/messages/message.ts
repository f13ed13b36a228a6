import { z } from "zod";
import {
  addressInput,
  addressSchema,
  hashInput,
  hashSchema,
  signatureInput,
  timeSchema,
} from "../values/schemas";
import { deviceSchema, MAX_DEVICES } from "./device";

const MiB = 1024 ** 2;

export const MAX_RECIPIENTS = 100;
export const MAX_FILE_BYTES = 256 * MiB;
/** A file's ciphertext travels in parts of this size. Part 0 is the message itself. */
export const PART_BYTES = 4 * MiB;

export const messageIdInput = z.string().regex(/^msg_[0-9a-f]{32}$/, "This is not a message's id.");

const addresses = z
  .array(z.unknown())
  .min(1, "Name at least one address.")
  .max(MAX_RECIPIENTS, `A message or a group has at most ${MAX_RECIPIENTS} recipients.`)
  .pipe(z.array(addressInput))
  .transform((all) => [...new Set(all)]);

/** What the server is told of a message. */
export const envelopeInput = z.object({
  id: messageIdInput.describe("Random, and chosen by the sender, who signs it."),
  to: addresses,
  replyTo: messageIdInput.optional(),
  intentId: z
    .string()
    .regex(/^int_[0-9a-f]{32}$/)
    .optional()
    .describe("The intent whose private details it holds."),
  senderDeviceId: z.string().max(100),
  deviceIds: z
    .array(z.string().max(100))
    .max((MAX_RECIPIENTS + 1) * MAX_DEVICES)
    .describe("Every device of the recipients and the sender."),
  contentHash: hashInput,
  ciphertext: z.base64(),
  // age adds a header, and 16 bytes to each 64 KiB.
  fileBytes: z
    .int()
    .nonnegative()
    .max(MAX_FILE_BYTES + MiB, "A file has at most 256 MiB.")
    .default(0)
    .describe("The size of the file's ciphertext."),
  days: z.int().min(1).max(90).default(30).describe("How long the server keeps it."),
});

export const deliveryWords = {
  queued: "Queued",
  delivered: "Delivered",
  read: "Read",
  "no-devices": "Not delivered: no devices",
  expired: "Expired unread",
} as const;

const deliverySchema = z.object({
  address: addressSchema,
  state: z.enum(Object.keys(deliveryWords) as [keyof typeof deliveryWords]),
  acknowledgement: z.object({ signature: signatureInput, stampId: z.string() }).nullable(),
});

export const messageSchema = z.object({
  id: z.string(),
  threadId: z.string(),
  from: addressSchema,
  to: z.array(addressSchema),
  replyTo: z.string().nullable(),
  senderDevice: deviceSchema,
  contentHash: hashSchema,
  fileBytes: z.number(),
  sentAt: timeSchema.nullable().describe("Null until the last part of its file has arrived."),
  expiresAt: timeSchema,
  expired: z.boolean(),
  deliveries: z
    .array(deliverySchema)
    .describe("The sender sees every recipient's, and a recipient their own."),
  cursor: z.string().nullable().describe("Its place among the caller's incoming messages."),
});

export const threadSchema = z.object({
  id: z.string(),
  others: z.array(addressSchema),
  messages: z.number(),
  unread: z.number(),
  lastAt: timeSchema,
});

export const policyWords = {
  anyone: "Anyone",
  ask: "Anyone, but ask me first",
  contacts: "Only my contacts",
} as const;

export const policySchema = z.enum(Object.keys(policyWords) as [keyof typeof policyWords]);
export const standingSchema = z.enum(["contact", "blocked", "none"]);
export const groupInput = z.object({
  name: z.string().trim().min(1, "Give the group a name.").max(100),
  members: addresses,
});

const allowanceSchema = z.object({ limit: z.number(), remaining: z.number(), resetAt: timeSchema });

export const inboxSchema = z.object({
  policy: policySchema,
  unread: z.number(),
  contacts: z.array(addressSchema),
  blocked: z.array(addressSchema),
  requests: z
    .array(z.object({ from: addressSchema, messages: z.number() }))
    .describe("Senders whose messages wait for a yes."),
  groups: z.array(z.object({ id: z.string(), name: z.string(), members: z.array(addressSchema) })),
});

export const allowancesSchema = z.object({
  messages: allowanceSchema.describe("One for each recipient."),
  kibibytes: allowanceSchema,
});

export type Envelope = z.output<typeof envelopeInput>;
export type Message = z.infer<typeof messageSchema>;
export type Delivery = z.infer<typeof deliverySchema>;
export type Thread = z.infer<typeof threadSchema>;
export type Inbox = z.infer<typeof inboxSchema>;
export type Allowances = z.infer<typeof allowancesSchema>;
