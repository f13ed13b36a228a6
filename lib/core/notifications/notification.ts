import { z } from "zod";
import { parsedBy, timeSchema } from "../values/schemas";
import { parseEmail } from "./email";

export const topicLabels = {
  approval: "An approval waits",
  message: "A message arrived",
  window: "A window to publish closes soon",
  revoked: "A proof was revoked",
  contested: "A proof was contested",
  disputed: "A file is disputed",
  doctor: "The doctor has a new warning",
} as const;

export type Topic = keyof typeof topicLabels;

export const TOPICS = Object.keys(topicLabels) as [Topic];

export const topicsInput = z.object({ topics: z.array(z.enum(TOPICS)).max(50) });

export const emailInput = z.object({ email: parsedBy(parseEmail) });

const base64Of = (bytes: number): z.ZodString =>
  z
    .string()
    .regex(
      new RegExp(`^[\\w+/-]{${Math.ceil((bytes * 4) / 3)}}={0,2}$`),
      `must be ${bytes} bytes in base64url`,
    );

/** What a browser's `PushSubscription.toJSON()` gives. */
export const browserInput = z.object({
  endpoint: z.url({ protocol: /^https?$/, error: "must be an https URL" }).max(2_000),
  keys: z.object({ p256dh: base64Of(65), auth: base64Of(16) }),
});

export const tokenQuery = z.object({ token: z.string().max(100).describe("From the link in a mail.") });

const problem = z.string().nullable().describe("Why the last one did not go out.");

export const notificationSettingsSchema = z.object({
  topics: z.array(z.enum(TOPICS)),
  offered: z.array(z.enum(TOPICS)).describe("The topics that this account may choose."),
  mail: z.enum(["smtp", "local", "none"]).describe("Where this site's mail goes."),
  email: z.object({ address: z.string(), confirmed: z.boolean(), problem }).nullable(),
  pushKey: z.string().nullable().describe("The `applicationServerKey` to subscribe with."),
  browsers: z.array(
    z.object({
      id: z.string(),
      service: z.string().describe("The host of its push service."),
      endpointHash: z.string().describe("The SHA-256 of its endpoint, by which a browser knows itself."),
      createdAt: timeSchema,
      problem,
    }),
  ),
  waiting: z
    .array(z.object({ id: z.string(), owner: z.string(), known: z.boolean(), expiresAt: timeSchema }))
    .describe("Open approvals that the account was told of: a few of each owner, known owners first."),
});

export type NotificationSettings = z.infer<typeof notificationSettingsSchema>;

/** All that a notification says. None of it is a user's text. */
export type Content = { title: string; body: string; path: string };

/** A mail in the embedded stack's mailbox. */
export interface LocalMail {
  id: string;
  to: string;
  subject: string;
  text: string;
  receivedAt: string;
}

export const SETTINGS_PATH = "/account#notifications";
