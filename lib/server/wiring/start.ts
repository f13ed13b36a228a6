import { notePeerAddress } from "../platform/http/client-address";
import { observeRequest } from "../platform/http/observe";
import { onRequest } from "../platform/http/on-request";
import { setSecurityHeaders } from "../platform/http/security-headers";
import { cutOffUnreadBody } from "../platform/http/unread-body";
import { config } from "../platform/settings/config";
import { stopGracefully } from "../platform/shutdown";
import { startBackgroundWork } from "./background";

/** What a server does once, before its first answer. */
export function startServing(): void {
  [notePeerAddress, observeRequest, setSecurityHeaders, cutOffUnreadBody].forEach(onRequest);
  const stopWork = config().BACKGROUND_JOBS ? startBackgroundWork() : undefined;
  // `next dev` restarts its server by these signals.
  if (process.env.NODE_ENV === "production") stopGracefully(stopWork);
}
