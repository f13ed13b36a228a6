/** Every error code, with its HTTP status. Programs match on these names, so none is ever renamed. */
export const errorStatus = {
  InvalidInput: 400,
  HiddenRows: 400,
  Unauthenticated: 401,
  Forbidden: 403,
  ApprovalRequired: 403,
  NotFound: 404,
  ProofNotFound: 404,
  Conflict: 409,
  ProofSchemaExisting: 409,
  TooLarge: 413,
  HashMismatch: 422,
  IdempotencyKeyReused: 422,
  RateLimited: 429,
  InternalError: 500,
  Unavailable: 503,
} as const;

export type ErrorCode = keyof typeof errorStatus;

/** An error whose message is written for the person who caused it. */
export class SealstoneError extends Error {
  override readonly name = "SealstoneError";
  /** How long the server asked the caller to wait. */
  readonly retryAfterSeconds?: number;

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions & { retryAfterSeconds?: number },
  ) {
    super(message, options);
    this.retryAfterSeconds = options?.retryAfterSeconds;
  }

  /** Whether the same call may succeed later. */
  get temporary(): boolean {
    return this.code === "RateLimited" || errorStatus[this.code] >= 500;
  }
}

/** Goes by name, because Next.js can load this module once per bundle and `instanceof` then fails. */
export function isSealstoneError(error: unknown, code?: ErrorCode): error is SealstoneError {
  if (!(error instanceof Error) || error.name !== "SealstoneError") return false;
  return code === undefined || (error as SealstoneError).code === code;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Quotes a user's value inside a message, cut short so that a huge input is not echoed. */
export function quote(value: string): string {
  return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
}
