import { z } from "zod";
import { timeSchema } from "../values/schemas";
import { eventTypeSchema } from "./account-event";

export const webhookInput = z.object({
  url: z.url({ protocol: /^https?$/, error: "A webhook's URL begins with https:// or http://." }).max(2_048),
  types: z.array(eventTypeSchema).max(50).default([]).describe("The events to send. Empty for all."),
});

export const webhookSchema = z.object({
  id: z.string(),
  url: z.string(),
  types: z.array(z.string()),
  createdAt: timeSchema,
  disabledAt: timeSchema
    .nullable()
    .describe("When its receiver answered 410. A test that succeeds turns it on again."),
  pausedUntil: timeSchema.nullable().describe("Set while its receiver has asked to be left alone."),
});

export const webhookWithSecretSchema = webhookSchema.extend({
  secret: z.string().describe("Shown this once."),
});

const attemptSchema = z.object({
  at: timeSchema,
  status: z.number().nullable(),
  error: z.string().nullable(),
});

export const deliverySchema = z.object({
  id: z.string(),
  eventId: z.string().nullable().describe("Null for a test."),
  type: z.string(),
  state: z.enum(["pending", "delivered", "failed"]),
  createdAt: timeSchema,
  nextAttemptAt: timeSchema.nullable(),
  attempts: z.array(attemptSchema),
});

export type Webhook = z.infer<typeof webhookSchema>;
export type WebhookWithSecret = z.infer<typeof webhookWithSecretSchema>;
export type Attempt = z.infer<typeof attemptSchema>;
export type Delivery = z.infer<typeof deliverySchema>;
