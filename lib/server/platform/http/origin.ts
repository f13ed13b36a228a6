import { SealstoneError } from "@/lib/core/errors";
import { config } from "../settings/config";

const LOOPBACK_NAMES = ["127.0.0.1", "localhost", "[::1]"];

/** The addresses under which browsers reach this site. A site on loopback answers to each of its names. */
export function siteOrigins(): URL[] {
  const site = new URL(config().PUBLIC_URL);
  const names = LOOPBACK_NAMES.includes(site.hostname) ? LOOPBACK_NAMES : [site.hostname];
  return names.map((hostname) => Object.assign(new URL(site.origin), { hostname }));
}

/** A browser sends its cookie along whichever page asks it to, so a write must come from one of ours. */
export function assertOwnOrigin(request: Request): void {
  const origin = request.headers.get("origin");
  if (siteOrigins().some((site) => site.origin === origin)) return;
  throw new SealstoneError("Forbidden", `This request must come from a page of ${config().PUBLIC_URL}.`);
}
