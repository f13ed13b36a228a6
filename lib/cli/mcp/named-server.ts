import { SealstoneError } from "@/lib/core/errors";
import { type HeaderMap, parseHeaders } from "./gate-headers";

export type NamedServer = { command: string[] } | { url: URL; headers: HeaderMap };

const invalid = (message: string): SealstoneError => new SealstoneError("InvalidInput", message);

/** The MCP server that the words after `--`, or `--upstream`, name. */
export function namedServer(command: string[], upstream?: string): NamedServer {
  if (command.length > 0 === (upstream !== undefined))
    throw invalid("Name one server: either its command after --, or its address with --upstream.");
  if (upstream === undefined) return { command };
  if (!/^https?:\/\//i.test(upstream.trim()) || !URL.canParse(upstream))
    throw invalid("--upstream needs an address that begins with https:// or http://.");
  const url = new URL(upstream);
  if (url.username || url.password)
    throw invalid("Anyone on this machine can read --upstream. Put the password into SEALSTONE_MCP_HEADERS.");
  return { url, headers: parseHeaders(process.env.SEALSTONE_MCP_HEADERS ?? "") };
}

const SECRET =
  /^(SEALSTONE_(?!URL$).*|(DELEGATE|ORACLE|ANCHOR|DEMO)_PRIVATE_KEY|(ENCRYPTION|WORKER)_SECRET)$/i;

export function withoutSecrets(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const key = env.SEALSTONE_API_KEY?.trim();
  const kept = { ...env };
  for (const [name, value] of Object.entries(env))
    if (SECRET.test(name) || (key && value?.trim() === key)) delete kept[name];
  return kept;
}
