import { addServeAndSuggest } from "./mcp-serve";
import { group } from "./program";

export function addMcpCommands(): void {
  const mcp = group(
    "mcp",
    "put an agent's tools under a grant, or give it Sealstone's",
    "mcp gate -- npx some-mcp-server",
  );
  addServeAndSuggest(mcp);
}
