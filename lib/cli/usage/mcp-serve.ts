import type { Command } from "commander";
import { command, repeated } from "./program";

export function addServeAndSuggest(mcp: Command): void {
  command(
    "suggest [command...]",
    "list an MCP server's tools, and draft a cautious grant for them",
    "mcp suggest -- npx @modelcontextprotocol/server-filesystem ~/work",
    mcp,
  )
    .option(
      "--upstream <url>",
      "a Streamable HTTP server, in place of a command; SEALSTONE_MCP_HEADERS has its headers",
    )
    .action(async (words, options) => (await import("../mcp-suggest/suggest")).suggest(words, options));

  command(
    "serve [folders...]",
    "be an MCP server that stamps, verifies, asks for decisions, and sends and reads messages",
    "mcp serve ~/contracts",
    mcp,
  )
    .option(
      "--root <folder>",
      "a folder whose files it may use; repeatable. With none, it takes only hashes",
      repeated,
    )
    .option("--rpc <url>", "a node of your own, to check evidence against")
    .option("--trust <address>", "a contract of a deployment whose word counts; repeatable", repeated)
    .action(async (folders, options) => (await import("../mcp-serve/serve")).serve(folders, options));
}
