import { lookup } from "node:dns/promises";
import { isIP } from "node:net";
import ipaddr from "ipaddr.js";
import { SealstoneError } from "@/lib/core/errors";
import { dnsResolver } from "../platform/dns";
import { config } from "../platform/settings/config";

export interface TargetRules {
  resolve: (hostname: string) => Promise<string[]>;
  /** Hosts, or hosts with a port, that may be private. */
  allowed: string[];
}

export function siteRules(): TargetRules {
  return { resolve, allowed: config().WEBHOOK_ALLOWED_HOSTS ?? [] };
}

/** The addresses that a webhook may be sent to. Connect to these, and never resolve the name again. */
export async function checkTarget(url: URL, rules: TargetRules): Promise<[string, ...string[]]> {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const [first, ...others] = isIP(host) ? [host] : await rules.resolve(host).catch(() => []);
  if (!first) throw new SealstoneError("InvalidInput", `${host} has no address in DNS.`);
  // Besides the private ranges, this refuses IPv6 forms that carry an IPv4 address inside.
  if (isAllowed(url, rules) || [first, ...others].every(isPublic)) return [first, ...others];
  throw new SealstoneError(
    "InvalidInput",
    `${host} is not a public address. Only the site's operator can allow it.`,
  );
}

export function isAllowed(url: URL, { allowed }: TargetRules): boolean {
  const port = url.port || (url.protocol === "https:" ? "443" : "80");
  return allowed.some((entry) => [url.hostname, `${url.hostname}:${port}`].includes(entry.toLowerCase()));
}

function isPublic(text: string): boolean {
  const address = ipaddr.parse(text);
  return (
    address.range() === "unicast" &&
    (address.kind() === "ipv4" || address.match(ipaddr.parseCIDR("2000::/3")))
  );
}

async function resolve(hostname: string): Promise<string[]> {
  if (!config().DNS_SERVERS) return (await lookup(hostname, { all: true })).map(({ address }) => address);
  const resolver = dnsResolver();
  const answers = await Promise.allSettled([resolver.resolve4(hostname), resolver.resolve6(hostname)]);
  return answers.flatMap((answer) => (answer.status === "fulfilled" ? answer.value : []));
}
