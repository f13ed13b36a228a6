import { randomUUID } from "node:crypto";
import { isIPv6 } from "node:net";
import { config } from "../settings/config";
import { singleton } from "../singleton";
import type { Exchange } from "./on-request";

// A caller cannot forge a header whose name it cannot guess.
const peerHeader = singleton("peer-header", () => `x-peer-${randomUUID()}`);

/** Next.js hides the socket from routes, and trusts any `X-Forwarded-For`. This notes who really connected. */
export function notePeerAddress({ request }: Exchange): void {
  request.headers[peerHeader()] = request.socket.remoteAddress;
}

/** Who a quota counts an anonymous caller as. Each trusted proxy adds one forwarded address, on the right. */
export function clientAddress({ headers }: Request): string {
  const proxies = config().TRUSTED_PROXIES;
  const forwarded = proxies > 0 ? headers.get("x-forwarded-for")?.split(",").at(-proxies) : undefined;
  const address = (forwarded ?? headers.get(peerHeader()) ?? "unknown")
    .trim()
    .replace(/^::ffff:(?=\d+\.)/i, "");
  return isIPv6(address) ? networkOf(address) : address.replace(/:\d+$/, "").slice(0, 64);
}

/** One customer has a whole /64. */
function networkOf(address: string): string {
  const [before = [], after = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...before, ...Array<string>(8 - before.length - after.length).fill("0"), ...after];
  return `${groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16).toString(16))
    .join(":")}::/64`;
}
