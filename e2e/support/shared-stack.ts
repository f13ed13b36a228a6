import { startStack } from "./stack";

/** One stack for every integration test that leaves the chain's clock, settings and processes alone. */
export default async function setup(project) {
  const { url, config, databaseUrl, dataDir, stop } = await startStack({
    WEBHOOK_ALLOWED_HOSTS: "127.0.0.1",
  });
  project.provide("stack", { url, config, databaseUrl, dataDir });
  return stop;
}
