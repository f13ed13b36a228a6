import { roleIds } from "@/lib/chain/roles";
import type { Scope } from "@/lib/core/api-key";
import { SealstoneError } from "@/lib/core/errors";
import type { Security } from "@/lib/core/openapi";
import type { Hex } from "@/lib/core/hash";
import { gate } from "../agents/gate";
import { chain, registry } from "../chain/client";
import { bearerToken } from "../http/bearer";
import { assertOwnOrigin } from "../http/origin";
import { type Auth, documented, type GatedCall } from "../http/security";
import { type KeyHolder, keyHolder } from "./api-keys";
import { sessionAddress } from "./sessions";

export interface Account {
  address: Hex;
  /** Absent for a session. */
  key?: KeyHolder["key"];
}

// Each export is a route's `auth`.

export const maybeSignedIn = documented([{}, { session: [] }], async (request): Promise<Account | null> => {
  const address = await sessionAddress(request);
  if (address && request.method !== "GET" && request.method !== "HEAD") assertOwnOrigin(request);
  return address && { address };
});

/** Takes no key, so that a leaked key cannot make more keys or erase the account. */
export const signedIn = documented([{ session: [] }], async (request): Promise<Account> => {
  const account = await maybeSignedIn(request);
  if (account) return account;
  throw new SealstoneError(
    "Unauthenticated",
    "This needs an account. Sign in with your wallet first: an API key does not serve here.",
  );
});

/** Asks the chain and not the projection, so that a revoked admin is out at once. */
export const admin = documented([{ session: ["admin"] }], async (request): Promise<Account> => {
  const account = await signedIn(request);
  const args = [roleIds.admin, account.address] as const;
  if (await chain().readContract({ ...registry(), functionName: "hasRole", args })) return account;
  throw new SealstoneError("Forbidden", `${account.address} is not an admin.`);
});

/** A key with the scope, a session, or nobody. A bad key is refused, and never taken for nobody. */
export function maybeScoped(scope: Scope): Auth<Account | null> {
  return gated(
    scope,
    [{}, { session: [] }, { apiKey: [scope] }],
    async (request): Promise<Account | null> => {
      // A proxy in front of the site may add Basic credentials of its own.
      const authorization = request.headers.get("authorization");
      if (authorization === null || /^Basic /i.test(authorization)) return maybeSignedIn(request);
      const key = bearerToken(request);
      if (!key)
        throw new SealstoneError("Unauthenticated", "Send an API key as `Authorization: Bearer KEY`.");
      return keyHolder(key, scope);
    },
  );
}

export function scoped(scope: Scope): Auth<Account> {
  return gated(scope, [{ session: [] }, { apiKey: [scope] }], async (request) => {
    const account = await maybeScoped(scope)(request);
    if (account) return account;
    throw new SealstoneError("Unauthenticated", "This needs an account. Sign in, or send an API key.");
  });
}

/** Asking for a decision is the gate itself, and does not go through it again. */
function gated<Caller extends Account | null>(
  scope: Scope,
  security: Security,
  auth: (request: Request) => Promise<Caller>,
): Auth<Caller> {
  if (scope === "intents") return documented(security, auth);
  return Object.assign(documented(security, auth), {
    gate: (caller: Caller, call: GatedCall) => gate(scope, caller, call),
  });
}
