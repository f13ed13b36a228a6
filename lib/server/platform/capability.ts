import type { Hex } from "@/lib/core/values/hash";
import { eachItem, type Page } from "@/lib/core/values/page";
import type { Transaction } from "./db/client";
import type { AnyJob } from "./jobs/job";

/** What a capability contributes to the server, besides the functions that its routes call. */
export interface Capability<Follower = never> {
  jobs?: AnyJob[];
  /** What it does about the chain's events. */
  follows?: Follower;
  /** Its members of an account's export. What can be long is given item by item. */
  exports?: Record<string, (address: Hex) => Promise<unknown> | AsyncIterable<object>>;
  /** Erases what only this site holds of an account. */
  erase?: (tx: Transaction, address: Hex) => Promise<unknown>;
  /** Drops rows whose time is up. It runs once an hour. */
  forgetExpired?: () => Promise<unknown>;
}

/** Every item of a paged list, for an export. */
export function everyItem<Item>(
  list: (query: { cursor?: string; limit: number }) => Promise<Page<Item>>,
): AsyncGenerator<Item> {
  return eachItem((cursor) => list({ cursor, limit: 200 }));
}
