import { z } from "zod";
import { SealstoneError } from "../errors";
import { fromBase64, toBase64 } from "../text/base64";
import { parseStrictJson } from "../text/strict-json";
import { hashSchema } from "../values/schemas";
import { type GrantInput, MAX_RULES } from "./grant";

export const SUGGESTED_DAYS = 7;
const FRAGMENT = "#grant=";

// Anyone can make a link, so it has no place for a reviewer, a wildcard, a mode or a limit.
const suggestionSchema = z.strictObject({
  server: z.string().regex(/^[\w @./:-]{0,60}$/),
  tools: z
    .array(
      z.strictObject({
        action: z.string().regex(/^mcp\.[\w.:/-]{1,196}$/),
        hash: hashSchema,
        approval: z.boolean(),
      }),
    )
    .min(1)
    .max(MAX_RULES),
});

/** The draft of a grant for an MCP server's tools. `server` is the name that it gave itself. */
export type Suggestion = z.infer<typeof suggestionSchema>;

export function suggestedRules(
  { tools }: Suggestion,
  reviewers: string[],
): Omit<GrantInput, "keyId" | "issuedAt" | "expiresAt"> {
  return {
    mode: "enforce",
    allow: tools.map(({ action }) => ({ action, target: "*" })),
    approvals: tools
      .filter(({ approval }) => approval)
      .map(({ action }) => ({ action, reviewers, threshold: 1 })),
    callsPerMinute: 60,
    callsPerRun: 500,
    approvalSeconds: 3_600,
  };
}

export function toolHashesOf({ tools }: Suggestion): Record<string, string> {
  return Object.fromEntries(tools.map(({ action, hash }) => [action, hash]));
}

export function suggestionPath(suggestion: Suggestion): string {
  const base64 = toBase64(new TextEncoder().encode(JSON.stringify(suggestion)));
  return `/account${FRAGMENT}${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Undefined for a fragment that is about something else. */
export function suggestionIn(fragment: string): Suggestion | undefined {
  if (!fragment.startsWith(FRAGMENT)) return undefined;
  try {
    const bytes = fromBase64(fragment.slice(FRAGMENT.length).replaceAll("-", "+").replaceAll("_", "/"));
    return suggestionSchema.parse(parseStrictJson(new TextDecoder().decode(bytes), "The draft"));
  } catch (cause) {
    throw new SealstoneError(
      "InvalidInput",
      "The draft in this link is cut short or damaged. Copy the whole link that sealstone mcp suggest printed.",
      { cause },
    );
  }
}
