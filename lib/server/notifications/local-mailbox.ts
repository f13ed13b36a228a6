import type { LocalMail } from "@/lib/core/notifications/notification";
import { config } from "../platform/settings/config";

/** Newest first. Every mail names its account. Undefined where the site has no local mailbox. */
export function readMailbox(account = ""): Promise<LocalMail[] | undefined> {
  return call("GET", account);
}

export async function eraseFromMailbox(account: string): Promise<void> {
  await call("DELETE", account);
}

async function call(method: string, holding: string): Promise<LocalMail[] | undefined> {
  const { MAILBOX_URL } = config();
  if (!MAILBOX_URL) return undefined;
  const init = { method, cache: "no-store", signal: AbortSignal.timeout(5_000) } as const;
  return (await fetch(`${MAILBOX_URL}?holding=${holding}`, init)).json() as Promise<LocalMail[]>;
}
