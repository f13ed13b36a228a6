import { BlockList, isIP } from "node:net";
import { SealstoneError } from "@/lib/core/errors";

type Env = Record<string, string | undefined>;

const setting = (env: Env, name: string): string => (env[name.toLowerCase()] || env[name] || "").trim();

/** The proxy for an address, by curl's rules. */
export function proxyFor(target: URL, env: Env = process.env): URL | undefined {
  const name = target.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY";
  const value = setting(env, name);
  const exceptions = setting(env, "NO_PROXY")
    .toLowerCase()
    .split(/[\s,]+/);
  if (!value || exceptions.some((exception) => exception && covers(exception, target))) return undefined;
  const proxy = URL.parse(value.includes("://") ? value : `http://${value}`);
  if (proxy && /^https?:$/.test(proxy.protocol)) return proxy;
  // The value may hold a password.
  throw new SealstoneError(
    "InvalidInput",
    `${name} is not the address of an HTTP proxy, such as http://proxy.example:3128.`,
  );
}

function covers(exception: string, { hostname, port, protocol }: URL): boolean {
  const host = hostname.replace(/^\[|\]$|\.$/g, "");
  const [network = "", bits] = exception.split("/");
  if (isIP(network)) {
    const [family, most] = isIP(network) === 6 ? (["ipv6", 128] as const) : (["ipv4", 32] as const);
    const [list, prefix] = [new BlockList(), Number(bits ?? most)];
    if (Number.isInteger(prefix) && prefix >= 0 && prefix <= most) list.addSubnet(network, prefix, family);
    return list.check(host, family);
  }
  const [, domain, onlyPort] = /^\*?\.?\[?(.*?)\]?(?::(\d+))?$/.exec(exception) ?? [];
  if (onlyPort && onlyPort !== (port || (protocol === "https:" ? "443" : "80"))) return false;
  return exception === "*" || host === domain || host.endsWith(`.${domain}`);
}
