import { SUGGESTED_DAYS, suggestedRules, suggestionPath, toolHashesOf } from "@/lib/core/agents/suggestion";
import { SealstoneError } from "@/lib/core/errors";
import { plural } from "@/lib/core/text/format";
import { namedServer } from "../mcp/named-server";
import { type CommonOptions, printJson, printLines } from "../output";
import { connect } from "../site";
import { draftGrant } from "./draft";
import { listTools } from "./list-tools";

interface SuggestOptions extends CommonOptions {
  upstream?: string;
}

export async function suggest(command: string[], options: SuggestOptions): Promise<void> {
  const site = connect(options).options.url.replace(/\/+$/, "");
  const { server, tools: definitions } = await listTools(namedServer(command, options.upstream));
  const { suggestion, tools, leftOut, mapping } = draftGrant(server, definitions);
  if (tools.length === 0)
    throw new SealstoneError("InvalidInput", "The server lists no tool that a grant could name.");

  const rules = suggestedRules(suggestion, []);
  const link = site + suggestionPath(suggestion);
  const map = Object.keys(mapping).length > 0 ? ["--map", JSON.stringify(mapping)] : [];
  const args = [
    "mcp",
    "gate",
    ...map,
    ...(options.upstream ? ["--upstream", options.upstream] : ["--", ...command]),
  ];
  const configuration = {
    command: "sealstone",
    args,
    env: { SEALSTONE_URL: site, SEALSTONE_API_KEY: "YOUR_KEY" },
  };
  if (options.json) {
    const [issuedAt, expiresAt] = [0, SUGGESTED_DAYS].map((days) =>
      new Date(Date.now() + days * 86_400_000).toISOString(),
    );
    const grant = { keyId: "", issuedAt, expiresAt, ...rules };
    return printJson({
      server,
      grant,
      tools,
      toolHashes: toolHashesOf(suggestion),
      leftOut,
      mapping,
      configuration,
      link,
    });
  }
  const width = Math.min(40, Math.max(...tools.map(({ action }) => action.length)));
  printLines([
    `A draft for ${plural(tools.length, "tool")} of ${suggestion.server || "the server"}. None was called.`,
    ...tools.map(
      ({ action, approval, reason }) =>
        `  ${approval ? "approval" : "allowed "}  ${action.padEnd(width)}  ${reason}`,
    ),
    `At most ${rules.callsPerMinute} calls a minute and ${rules.callsPerRun} in a run, for ${SUGGESTED_DAYS} days.`,
    ...section(
      `Left out, and so denied: ${plural(leftOut.length, "tool")}`,
      leftOut.map(({ name, reason }) => `${name.slice(0, 80)}: ${reason}`),
    ),
    ...section(
      "Targets and amounts, guessed from the arguments' names:",
      Object.entries(mapping).map(([name, rule]) => `${name}: ${JSON.stringify(rule)}`),
    ),
    ...section("In the agent's configuration, with SEALSTONE_URL and SEALSTONE_API_KEY set:", [
      ["sealstone", ...args].map(shellWord).join(" "),
    ]),
    ...section("Review the grant and sign it:", [link]),
  ]);
}

const section = (title: string, lines: string[]): string[] =>
  lines.length > 0 ? ["", title, ...lines.map((line) => `  ${line}`)] : [];

const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
