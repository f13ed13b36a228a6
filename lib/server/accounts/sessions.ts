import type { Hex } from "@/lib/core/values/hash";
import { db } from "../platform/db/client";
import { randomSecret, secretHash } from "../platform/secrets";
import { config } from "../platform/settings/config";

const SESSION_SECONDS = 7 * 86_400;

/** Returns the `Set-Cookie` header that signs the browser in. */
export async function openSession(address: Hex, notAfter?: Date): Promise<string> {
  const token = randomSecret();
  const expiresAt = new Date(Math.min(Date.now() + SESSION_SECONDS * 1000, notAfter?.getTime() ?? Infinity));
  await db().session.create({ data: { tokenHash: secretHash(token), address, expiresAt } });
  return setCookie(token, SESSION_SECONDS);
}

/** Ends the session on the server, so that a copy of the cookie is dead too. Returns the header that clears it. */
export async function closeSession(request: Request): Promise<string> {
  const token = sessionToken(request);
  if (token) await db().session.deleteMany({ where: { tokenHash: secretHash(token) } });
  return setCookie("", 0);
}

export async function sessionAddress(request: Request): Promise<Hex | null> {
  const token = sessionToken(request);
  if (!token) return null;
  const session = await db().session.findUnique({ where: { tokenHash: secretHash(token) } });
  return session && session.expiresAt > new Date() ? (session.address as Hex) : null;
}

function sessionToken(request: Request): string | undefined {
  const prefix = `${cookieName()}=`;
  const cookies = request.headers.get("cookie")?.split(/;\s*/);
  return cookies?.find((cookie) => cookie.startsWith(prefix))?.slice(prefix.length);
}

/** Cookies ignore the port, and two stacks on one machine must not sign each other out. */
function cookieName(): string {
  const { protocol, port } = new URL(config().PUBLIC_URL);
  return `${protocol === "https:" ? "__Host-" : ""}sealstone${port}`;
}

function setCookie(value: string, seconds: number): string {
  const name = cookieName();
  return `${name}=${value}; Max-Age=${seconds}; Path=/; HttpOnly; SameSite=Lax${name.startsWith("__Host-") ? "; Secure" : ""}`;
}
