import { Resolver } from "node:dns/promises";
import { config } from "./settings/config";

/** Asks DNS_SERVERS, or else the system's servers, and gives up within seconds. */
export function dnsResolver(): Resolver {
  const resolver = new Resolver({ timeout: 2_000, tries: 2 });
  const { DNS_SERVERS } = config();
  if (DNS_SERVERS) resolver.setServers(DNS_SERVERS);
  return resolver;
}
