import { roleIds } from "@/lib/chain/roles";
import { SealstoneError } from "@/lib/core/errors";
import type { Hex } from "@/lib/core/values/hash";
import { chain, registry } from "../platform/chain/client";
import { assertOwnOrigin } from "../platform/http/origin";
import { documented } from "../platform/http/security";
import type { KeyHolder } from "./api-keys";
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
