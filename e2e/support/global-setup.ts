import { startStack } from "./stack";

/** Starts one stack for all browser tests, unless SEALSTONE_URL names a running one. */
export default async function globalSetup(): Promise<(() => Promise<void>) | undefined> {
  if (process.env.SEALSTONE_URL) return undefined;
  const stack = await startStack();
  // Workers read the config again after this, and so find the address.
  process.env.SEALSTONE_URL = stack.url;
  return stack.stop;
}
