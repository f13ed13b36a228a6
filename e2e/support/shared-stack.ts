import { startStack } from "./stack";

/** One stack for every integration test that leaves the chain's clock, settings and processes alone. */
export default async function setup(project) {
  const { url, config, databaseUrl, dataDir, stop } = await startStack();
  project.provide("stack", { url, config, databaseUrl, dataDir });
  return stop;
}
