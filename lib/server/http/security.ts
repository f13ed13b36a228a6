import type { Security } from "@/lib/core/openapi";

/** Says who calls, or throws. */
export type Auth<Caller> = ((request: Request) => Caller | Promise<Caller>) & { security?: Security };

export function documented<Caller>(
  security: Security,
  auth: (request: Request) => Promise<Caller>,
): (request: Request) => Promise<Caller> {
  return Object.assign(auth, { security });
}
