import { singleton } from "../singleton";
import { pool } from "./client";
import { apart, heldTransaction } from "./held-transaction";
import { HEARTBEAT_MS } from "./session";

const waiting = singleton("lock-queues", () => new Map<string, Promise<unknown>>());

/** Runs `work` while no other caller, in any instance on this database, holds the same name. */
export function withLock<T>(name: string, work: () => Promise<T>): Promise<T> {
  // Callers in this process queue first, so that waiting takes one connection and not one each.
  return apart(() => inTurn(name, () => holdAdvisoryLock(name, work)));
}

/** Runs `work` once this process's earlier callers with the same name are done, and have committed. */
export function inTurn<T>(name: string, work: () => Promise<T>): Promise<T> {
  const held = heldTransaction();
  if (held?.tx) throw new Error(`A request must take its turn at "${name}" before it writes.`);
  const result = (waiting().get(name) ?? Promise.resolve()).then(work);
  const turn = result
    .catch(() => {})
    .then(() => held?.ended)
    .then(() => {
      if (waiting().get(name) === turn) waiting().delete(name);
    });
  waiting().set(name, turn);
  return result;
}

async function holdAdvisoryLock<T>(name: string, work: () => Promise<T>): Promise<T> {
  const connection = await pool().connect();
  let heartbeat;
  try {
    await connection.query("SELECT pg_advisory_lock(hashtextextended($1, 0))", [name]);
    // Postgres ends a session that is silent for long, and so frees the locks of a host that has vanished.
    heartbeat = setInterval(() => connection.query("SELECT").catch(() => {}), HEARTBEAT_MS);
    return await work();
  } finally {
    clearInterval(heartbeat);
    // A connection that cannot unlock is closed, which unlocks too.
    await connection.query("SELECT pg_advisory_unlock_all()").then(
      () => connection.release(),
      () => connection.release(true),
    );
  }
}
