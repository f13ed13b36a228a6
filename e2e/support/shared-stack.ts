import { createWriteStream } from "node:fs";
import path from "node:path";
import { startStack } from "./stack";

/** One stack for every integration test that leaves the chain's clock, settings and processes alone. */
export default async function setup(project) {
  const { url, config, databaseUrl, dataDir, stop, command } = await startStack({
    WEBHOOK_ALLOWED_HOSTS: "127.0.0.1",
    LOG_LEVEL: "debug",
  });
  const logFile = path.join(dataDir, "output.log");
  for (const stream of [command().child.stdout, command().child.stderr])
    stream.pipe(createWriteStream(logFile, { flags: "a" }));
  project.provide("stack", { url, config, databaseUrl, dataDir, logFile });
  return stop;
}
