import type { Security } from "@/lib/core/site/openapi";

/** Says who calls, or throws. */
export type Auth<Caller> = ((request: Request) => Caller | Promise<Caller>) & {
  security?: Security;
  /** Runs once the request is parsed, and throws unless the caller may make this very call. */
  gate?(caller: Caller, call: GatedCall): Promise<void>;
};

export interface GatedCall {
  request: Request;
  body: unknown;
  /** What it takes from a grant's budget. */
  amount?: number;
  /** What a reviewer is shown of it, and the audit log keeps. Never a secret or a private value. */
  shown?: object;
}

export function documented<Caller>(
  security: Security,
  auth: (request: Request) => Promise<Caller>,
): (request: Request) => Promise<Caller> {
  return Object.assign(auth, { security });
}
