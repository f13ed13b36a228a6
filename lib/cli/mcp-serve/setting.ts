import { z } from "zod";
import type { SealstoneClient } from "@/lib/sdk/client";
import type { CommonOptions } from "../output";
import type { Folders } from "./folders";
import { Refusal } from "./results";

/** What every tool works with. */
export interface Setting {
  client: SealstoneClient;
  folders: Folders;
  options: CommonOptions & { rpc?: string; trust?: string[] };
}

export const pathInput = z
  .string()
  .min(1)
  .max(4_096)
  .describe("A file inside the server's folders. A relative path starts in the first.");

export function requireKey({ client }: Setting, scope: string): void {
  if (client.options.apiKey?.trim()) return;
  throw new Refusal(
    `This tool needs an API key with the scope "${scope}". Ask the user to create one on the site's Account page, and to set SEALSTONE_API_KEY in this server's configuration.`,
  );
}
