import { type Logger, pino } from "pino";
import type { BaseError } from "viem";
import { messageOf } from "@/lib/core/errors";
import { config } from "./config";
import { singleton } from "./singleton";

export const log = singleton("log", (): Logger => pino({ level: config().LOG_LEVEL, base: undefined }));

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
