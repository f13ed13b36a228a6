import { homedir } from "node:os";
import path from "node:path";
import { McpServer } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import manifest from "@/package.json";
import { deviceFile } from "../devices";
import { Journal } from "../journal";
import { report } from "../output";
import { connect } from "../site";
import { addAskForDecision } from "./decision-tool";
import { Folders } from "./folders";
import { addReadMessages, addSendMessage } from "./message-tools";
import { addGetEvidence, addStamp, addVerify } from "./proof-tools";
import { ABOUT_MARKS } from "./results";
import type { Setting } from "./setting";

const TOOLS = [addStamp, addVerify, addGetEvidence, addAskForDecision, addSendMessage, addReadMessages];

export function serve(
  given: string[],
  { root = [], ...options }: Setting["options"] & { root?: string[] },
): void {
  const client = connect(options);
  // The usual places too, which the user's other commands may fill.
  const usual = ["journal.jsonl", "device.json"].map((name) =>
    path.join(homedir(), ".config/sealstone", name),
  );
  const folders = new Folders(
    [...given, ...root],
    [new Journal(client.options).file, deviceFile(), ...usual],
  );
  const instructions = [
    "Sealstone proves that a file existed at a time, who stands behind it, and whether that still holds.",
    folders.given.length > 0
      ? `It uses files only inside ${folders.given.join(", ")}`
      : "It was given no folder, so it takes only hashes.",
    ABOUT_MARKS,
  ].join("\n");
  serveStdio(
    () => {
      const server = new McpServer({ name: "sealstone", version: manifest.version }, { instructions });
      for (const add of TOOLS) add(server, { client, folders, options });
      return server;
    },
    { onerror: ({ message }) => report(message) },
  );
}
