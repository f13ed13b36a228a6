import { randomUUID } from "node:crypto";
import { presets } from "@/lib/chain/presets";
import { reachesAnyHost } from "@/lib/core/site/open-pages";
import { config } from "../settings/config";
import type { Exchange } from "./on-request";

const NO_FRAMING = "frame-ancestors 'none'";
/** The styles are for SVG images that are opened on their own. */
const API_POLICY = `default-src 'none'; style-src 'self' 'unsafe-inline'; ${NO_FRAMING}`;
const WALLETCONNECT_HOSTS = ["*.walletconnect.com", "*.walletconnect.org", "*.web3modal.org", "*.reown.com"];

export function setSecurityHeaders({ request, response }: Exchange): void {
  const policy = policyFor(request.url ?? "/");
  response.setHeader("content-security-policy", policy);
  // Next.js reads the nonce for its inline scripts from here.
  request.headers["content-security-policy"] = policy;
  response.setHeader("x-content-type-options", "nosniff");
  response.setHeader("x-frame-options", "DENY");
  // The address of an unlisted proof must not reach a site that the page links to.
  response.setHeader("referrer-policy", "strict-origin-when-cross-origin");
  if (config().PUBLIC_URL.startsWith("https:"))
    response.setHeader("strict-transport-security", "max-age=31536000");
}

function policyFor(url: string): string {
  if (url.startsWith("/api/")) return API_POLICY;
  // It carries a policy of its own, which also holds when it is saved.
  return /^\/verifier\.html(\?|$)/.test(url) ? NO_FRAMING : pagePolicy(url);
}

/** The site, its node, and the built-in ones, which check a bundle of another chain that comes in a message. */
function knownOrigins(): string[] {
  const urls = [
    config().PUBLIC_URL,
    config().PUBLIC_RPC_URL,
    ...Object.values(presets).map((it) => it.rpcUrl),
  ];
  const sources = urls.map((url) => {
    const { origin, hostname, protocol } = new URL(url);
    // A policy has no way to name other hosts, such as an IPv6 address.
    return /^[a-z0-9.-]+$/.test(hostname) ? origin : protocol;
  });
  return [...new Set(sources)];
}

function pagePolicy(url: string): string {
  const walletConnect = (scheme: string): string[] =>
    config().WALLETCONNECT_PROJECT_ID ? WALLETCONNECT_HOSTS.map((host) => `${scheme}://${host}`) : [];
  const inDevelopment = process.env.NODE_ENV === "development" ? ["'unsafe-eval'"] : [];
  const sources = {
    "default-src": ["'self'"],
    "script-src": ["'self'", `'nonce-${randomUUID()}'`, "'wasm-unsafe-eval'", ...inDevelopment],
    "worker-src": ["'self'", "blob:"],
    // RainbowKit writes its theme inline.
    "style-src": ["'self'", "'unsafe-inline'"],
    "img-src": ["'self'", "data:", "blob:", ...walletConnect("https")],
    "connect-src": reachesAnyHost(url)
      ? ["'self'", "https:", "http:"]
      : ["'self'", ...knownOrigins(), ...walletConnect("https"), ...walletConnect("wss")],
    "frame-src": ["'self'", ...walletConnect("https")],
    "object-src": ["'none'"],
    "base-uri": ["'none'"],
    "form-action": ["'self'"],
  };
  return [...Object.entries(sources).map((directive) => directive.flat().join(" ")), NO_FRAMING].join("; ");
}
