import { MAX_RULES } from "@/lib/core/agents/grant";
import type { Suggestion } from "@/lib/core/agents/suggestion";
import { toolAction, toolHash, type ToolMapping } from "@/lib/core/agents/tool-call";
import type { Hex } from "@/lib/core/values/hash";
import { cautionAbout, type Definition, guessMapping } from "./assess";

export interface Assessed {
  name: string;
  action: string;
  hash: Hex;
  approval: boolean;
  reason: string;
}

export interface Draft {
  suggestion: Suggestion;
  tools: Assessed[];
  /** No rule allows these, so the gate denies them. */
  leftOut: { name: string; reason: string }[];
  mapping: ToolMapping;
}

const MAX_ACTION_LENGTH = 200;

export function draftGrant(server: string, definitions: Definition[]): Draft {
  // A rule matches an action in any case, so names that differ only in case share their caution.
  const cautions = new Map<string, string | undefined>();
  const actionOf = ({ name }: Definition): string => toolAction("mcp", name);
  for (const tool of definitions) {
    const key = actionOf(tool).toLowerCase();
    cautions.set(key, cautions.get(key) ?? cautionAbout(tool));
  }
  const distinct = new Map(definitions.map((tool) => [tool.name, tool]));
  const all = [...distinct.values()].map((tool): Assessed => {
    const action = actionOf(tool);
    const caution = cautions.get(action.toLowerCase());
    return {
      name: tool.name,
      action,
      hash: toolHash(tool),
      approval: Boolean(caution),
      reason: caution ?? "read-only",
    };
  });
  const fits = ({ name, action }: Assessed): boolean => name !== "" && action.length <= MAX_ACTION_LENGTH;
  const tools = all
    .filter(fits)
    .sort((a, b) => Number(a.approval) - Number(b.approval))
    .slice(0, MAX_RULES);
  const leftOut = all
    .filter((tool) => !tools.includes(tool))
    .map((tool) => ({
      name: tool.name,
      reason: fits(tool) ? `a grant has at most ${MAX_RULES} rules` : "its name is empty or too long",
    }));
  const mapping = tools.flatMap(({ name }) => {
    const guess = guessMapping(distinct.get(name) as Definition);
    return guess ? [[name, guess] as const] : [];
  });
  return {
    suggestion: {
      server: server.replace(/[^\w @./:-]/g, "").slice(0, 60),
      tools: tools.map(({ action, hash, approval }) => ({ action, hash, approval })),
    },
    ...{ tools, leftOut, mapping: Object.fromEntries(mapping) },
  };
}
