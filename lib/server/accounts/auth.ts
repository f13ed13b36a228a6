import { roleIds } from "@/lib/chain/roles";
import { SealstoneError } from "@/lib/core/errors";
import type { Hex } from "@/lib/core/hash";
import { chain, registry } from "../chain/client";
import { assertOwnOrigin } from "../http/origin";
import { sessionAddress } from "./sessions";

export interface Account {
  address: Hex;
}

// Each of these is a route's `auth`.

export async function maybeSignedIn(request: Request): Promise<Account | null> {
  const address = await sessionAddress(request);
  if (address && request.method !== "GET" && request.method !== "HEAD") assertOwnOrigin(request);
  return address && { address };
}

export async function signedIn(request: Request): Promise<Account> {
  const account = await maybeSignedIn(request);
  if (account) return account;
  throw new SealstoneError("Unauthenticated", "This needs an account. Sign in with your wallet first.");
}

/** Asks the chain and not the projection, so that a revoked admin is out at once. */
export async function admin(request: Request): Promise<Account> {
  const account = await signedIn(request);
  const args = [roleIds.admin, account.address] as const;
  if (await chain().readContract({ ...registry(), functionName: "hasRole", args })) return account;
  throw new SealstoneError("Forbidden", `${account.address} is not an admin.`);
}
