import { AsyncLocalStorage } from "node:async_hooks";
import { singleton } from "../singleton";
import type { Prisma, PrismaClient } from "./generated/client";

type Transaction = Prisma.TransactionClient;

/** A transaction that a request's work begins, and that stays open until its answer can be saved in it. */
export class HeldTransaction {
  /** Set once the work has written. */
  tx?: Transaction;
  /** Resolves once it is committed or rolled back. */
  ended: Promise<unknown> = Promise.resolve();
  #end?: (commit: boolean) => Promise<void>;

  /** If the first write fails, nothing is held, and the work may try again. */
  write<T>(client: PrismaClient, work: (tx: Transaction) => Promise<T>): Promise<T> {
    if (this.tx) return work(this.tx);
    return new Promise((resolve, reject) => {
      const running = client.$transaction(async (tx) => {
        const result = await work(tx);
        const commits = await new Promise<boolean>((decide) => {
          [this.tx, this.ended] = [tx, running.catch(() => {})];
          this.#end = async (commit) => {
            decide(commit);
            await (commit ? running : this.ended);
          };
          resolve(result);
        });
        if (!commits) throw new Error("Rolled back.");
      });
      running.catch(reject);
    });
  }

  async end(commit: boolean): Promise<void> {
    const end = this.#end;
    this.tx = this.#end = undefined;
    await end?.(commit);
  }
}

const storage = singleton("held-transaction", () => new AsyncLocalStorage<{ held?: HeldTransaction }>());

export function heldTransaction(): HeldTransaction | undefined {
  return storage().getStore()?.held;
}

/** What `work` leaves running, such as a timer, is no part of it. */
export function holding<T>(held: HeldTransaction, work: () => Promise<T>): Promise<T> {
  const store: { held?: HeldTransaction } = { held };
  return storage()
    .run(store, work)
    .finally(() => delete store.held);
}

/** For work that other requests share, which must not join this one's transaction. */
export function apart<T>(work: () => T): T {
  return storage().run({}, work);
}

/** Runs `work` once what this request wrote can be seen by others, or is undone. */
export function afterCommit(work: () => unknown): void {
  void Promise.resolve(heldTransaction()?.ended).then(() => apart(work));
}
