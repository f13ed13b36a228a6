import { AsyncLocalStorage } from "node:async_hooks";
import { type Logger, pino } from "pino";
import type { BaseError } from "viem";
import { messageOf } from "@/lib/core/errors";
import { config } from "./settings/config";
import { singleton } from "./singleton";

/** The id of the request that the running code works for. */
export const requestIds = singleton("request-ids", () => new AsyncLocalStorage<string>());

export const log = singleton("log", (): Logger =>
  pino({
    level: config().LOG_LEVEL,
    base: undefined,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    mixin: () => ({ requestId: requestIds().getStore() }),
  }),
);

/** An error as one line that is safe to log or store: viem's full messages hold the RPC URL, key and all. */
export function describeError(error: unknown): string {
  const { shortMessage, details } = error as Partial<BaseError>;
  const text = shortMessage ? [shortMessage, details].filter(Boolean).join(" ") : messageOf(error);
  return text
    .replace(/\b([a-z]+:\/\/)(?:[^\s/@]*@)?([^\s/?#]+)\S*/gi, "$1$2")
    .replace(/[\s\0]+/g, " ")
    .trim()
    .slice(0, 1_000);
}
