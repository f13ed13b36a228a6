import { addServeAndSuggest } from "./mcp-serve";
import { command, group } from "./program";

export function addMcpCommands(): void {
  const mcp = group(
    "mcp",
    "put an agent's tools under a grant, or give it Sealstone's",
    "mcp gate -- npx some-mcp-server",
  );
  command(
    "gate [command...]",
    "run an MCP server, and let through only the calls that the grant of SEALSTONE_API_KEY allows",
    `mcp gate --map '{"pay": {"target": "to", "amount": "cents"}}' -- npx some-mcp-server`,
    mcp,
  )
    .option(
      "--upstream <url>",
      "a Streamable HTTP server, in place of a command; SEALSTONE_MCP_HEADERS has its headers",
    )
    .option("--listen <port>", "serve Streamable HTTP on 127.0.0.1, in place of standard input and output")
    .option("--map <file>", "JSON, or a file of it, that names each tool's target and amount")
    .option("--run <id>", "the run that the calls belong to")
    .option("--prefix <prefix>", "a tool's action is PREFIX.TOOL", "mcp")
    .option("--private", "send arguments encrypted to the reviewers, from the device in SEALSTONE_DEVICE")
    .option("--rpc <url>", "with --private, a node that checks the devices of contract wallets")
    .option(
      "--wait <seconds>",
      "how long a call waits for approval (default: 40 if it asks for progress, else 0)",
    )
    .option("--deny-changed", "deny a tool that has changed since the grant was made")
    .action(async (words, options) => (await import("../mcp/gate")).gate(words, options));
  addServeAndSuggest(mcp);
}
