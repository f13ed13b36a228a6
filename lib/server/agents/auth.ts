import type { Scope } from "@/lib/core/accounts/api-key";
import { SealstoneError } from "@/lib/core/errors";
import type { Security } from "@/lib/core/site/openapi";
import { keyHolder } from "../accounts/api-keys";
import { type Account, maybeSignedIn } from "../accounts/auth";
import { bearerToken } from "../platform/http/bearer";
import { type Auth, documented, type GatedCall } from "../platform/http/security";
import { gate } from "./gate";

// A route's `auth` where an API key serves too. They live here so that no key can go around its grant.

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
