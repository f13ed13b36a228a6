import { startBackgroundWork } from "./background";
import { config } from "./config";
import { notePeerAddress } from "./http/client-address";
import { observeRequest } from "./http/observe";
import { onRequest } from "./http/on-request";
import { setSecurityHeaders } from "./http/security-headers";
import { cutOffUnreadBody } from "./http/unread-body";
import { stopGracefully } from "./shutdown";

/** What a server does once, before its first answer. */
export function startServing(): void {
  [notePeerAddress, observeRequest, setSecurityHeaders, cutOffUnreadBody].forEach(onRequest);
  const stopWork = config().BACKGROUND_JOBS ? startBackgroundWork() : undefined;
  // `next dev` restarts its server by these signals.
  if (process.env.NODE_ENV === "production") stopGracefully(stopWork);
}
