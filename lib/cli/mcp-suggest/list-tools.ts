import {
  Client,
  SdkError,
  SdkErrorCode,
  StreamableHTTPClientTransport,
  type Transport,
} from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { z } from "zod";
import { MAX_TOOLS } from "@/lib/core/agents/tool-call";
import { isSealstoneError, messageOf, SealstoneError } from "@/lib/core/errors";
import manifest from "@/package.json";
import { type NamedServer, withoutSecrets } from "../mcp/named-server";
import type { Definition } from "./assess";

// The SDK's own schema would drop and add fields, and the gate hashes a definition as it was sent.
const pageSchema = z.object({
  tools: z.array(z.custom<Definition>((tool) => z.object({ name: z.string() }).safeParse(tool).success)),
  nextCursor: z.string().nullish(),
});

/** All of a server's tools. It calls none. */
export async function listTools(upstream: NamedServer): Promise<{ server: string; tools: Definition[] }> {
  try {
    // Most agents open in the old way, and asking for the new one first would start the server twice.
    const client = await open(upstream, "legacy").catch((error: unknown) => {
      if (gaveNoAnswer(error)) throw error;
      return open(upstream, "auto");
    });
    try {
      const tools = client.getServerCapabilities()?.tools ? await allPages(client) : [];
      return { server: client.getServerVersion()?.name ?? "", tools };
    } finally {
      await client.close();
    }
  } catch (cause) {
    if (isSealstoneError(cause)) throw cause;
    if ("command" in upstream && (cause as NodeJS.ErrnoException).code === "ENOENT")
      throw new SealstoneError(
        "InvalidInput",
        `${upstream.command[0]} cannot be run: there is no such program.`,
      );
    const detail = messageOf(cause).replace(/\s+/g, " ").slice(0, 300);
    throw new SealstoneError("Unavailable", `The MCP server did not list its tools: ${detail}`, { cause });
  }
}

function gaveNoAnswer(error: unknown): boolean {
  const silences: unknown[] = [SdkErrorCode.RequestTimeout, SdkErrorCode.ConnectionClosed];
  return error instanceof SdkError ? silences.includes(error.code) : Object.hasOwn(Object(error), "syscall");
}

async function open(upstream: NamedServer, mode: "legacy" | "auto"): Promise<Client> {
  const client = new Client(
    { name: "sealstone", version: manifest.version },
    { versionNegotiation: { mode } },
  );
  try {
    await client.connect(transportTo(upstream));
    return client;
  } catch (error) {
    await client.close();
    throw error;
  }
}

function transportTo(upstream: NamedServer): Transport {
  if ("url" in upstream)
    return new StreamableHTTPClientTransport(upstream.url, { requestInit: { headers: upstream.headers } });
  const [command = "", ...args] = upstream.command;
  return new StdioClientTransport({
    command,
    args,
    env: withoutSecrets(process.env) as Record<string, string>,
  });
}

async function allPages(client: Client): Promise<Definition[]> {
  const tools: Definition[] = [];
  const cursors = new Set<string>();
  for (let cursor: string | undefined; ;) {
    const page = await client.request({ method: "tools/list", params: cursor ? { cursor } : {} }, pageSchema);
    if (tools.length + page.tools.length > MAX_TOOLS)
      throw new SealstoneError("TooLarge", `The server has more than ${MAX_TOOLS} tools.`);
    tools.push(...page.tools);
    if (!page.nextCursor) return tools;
    cursor = page.nextCursor;
    if (cursors.has(cursor) || cursors.add(cursor).size > MAX_TOOLS)
      throw new SealstoneError("InvalidInput", "The server's list of tools never ends.");
  }
}
