import { z } from "zod";
import { timeSchema } from "../values/schemas";

export const eventLabels = {
  "proof.minted": "Minted",
  "proof.included": "Included in a batch on the chain",
  "proof.revoked": "Revoked",
  "proof.superseded": "Superseded",
  "proof.confirmed": "Confirmed",
  "proof.contested": "Contested",
  "proof.disputed": "Another issuer disputes the file",
  "publication.verified": "Published file verified",
  "publication.failed": "Published file did not match",
  "publication.stalled": "A publication is stalled, and needs an admin",
  "window.closing": "Window to publish closes soon",
  "approval.requested": "An agent waits for approval",
  "approval.closed": "An approval was closed",
  "message.received": "A message arrived",
  "message.requested": "Someone asks to write to you",
  "message.updated": "Your message was delivered, read or acknowledged",
  "event.undone": "An earlier event was undone by a reorg",
} as const;

export type EventType = keyof typeof eventLabels;

export const eventTypeSchema = z.enum(Object.keys(eventLabels) as [EventType]);

export const accountEventSchema = z.object({
  id: z.string().describe("Grows along an account's log, with jumps."),
  type: eventTypeSchema,
  timestamp: timeSchema,
  data: z.looseObject({ proofId: z.string().describe("Empty for an event that concerns no proof.") }),
});

export type AccountEvent = z.infer<typeof accountEventSchema>;
