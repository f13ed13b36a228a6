import { group } from "./program";

export function addMcpCommands(): void {
  group(
    "mcp",
    "put an agent's tools under a grant, or give it Sealstone's",
    "mcp gate -- npx some-mcp-server",
  );
}
