import { z } from "zod";
import { timeSchema } from "../values/schemas";

export const scopeDescriptions = {
  stamps: "Create stamps in your name, and list them",
  records: "Create schemas and records in your name, and list them",
  events: "Read your events",
  webhooks: "Manage your webhooks",
  messages: "Send and receive encrypted messages, with a device that you sign",
  intents: "Ask for decisions under a grant",
  audit: "Download your audit log",
} as const;

export type Scope = keyof typeof scopeDescriptions;

const scopeSchema = z.enum(Object.keys(scopeDescriptions) as [Scope]);

export const apiKeyInput = z.object({
  name: z.string().trim().min(1, "Give the key a name.").max(100),
  scopes: z.array(scopeSchema).min(1, "Give the key at least one scope.").max(20),
  expiresAt: z.iso.datetime({ offset: true }).nullish().describe("Without it, the key does not expire."),
});

export const apiKeySchema = z.object({
  id: z.string(),
  name: z.string(),
  scopes: z.array(scopeSchema),
  hint: z.string().describe("The key's last characters."),
  state: z.enum(["active", "expired", "revoked"]),
  createdAt: timeSchema,
  expiresAt: timeSchema.nullable(),
  lastUsedAt: timeSchema.nullable().describe("To the minute."),
});

export const newApiKeySchema = apiKeySchema.extend({ key: z.string().describe("Shown this once.") });

export type ApiKey = z.infer<typeof apiKeySchema>;
export type NewApiKey = z.infer<typeof newApiKeySchema>;
