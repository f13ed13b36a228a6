import { startStack } from "./stack";

/** Starts one stack for all browser tests, unless SEALSTONE_URL names a running one. */
export default async function globalSetup(): Promise<(() => Promise<void>) | undefined> {
  if (process.env.SEALSTONE_URL) return undefined;
  const stack = await startStack({ WEBHOOK_ALLOWED_HOSTS: "127.0.0.1" });
  // Workers read the config again after this, and so find the address.
  process.env.SEALSTONE_URL = stack.url;
  // A stack that was already running may ask the system's resolver, so tests of domains need this one.
  process.env.SEALSTONE_TEST_DNS = "1";
  return stack.stop;
}
