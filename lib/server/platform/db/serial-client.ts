import pg from "pg";

type Callback = (error: unknown, result?: unknown) => void;

/**
 * A connection that sends each query once the one before it has ended. pg has deprecated doing so itself,
 * and within a transaction Prisma asks for several at once, even for a single call.
 */
export class SerialClient extends pg.Client {
  private lastQuery: Promise<unknown> = Promise.resolve();

  // `never` fits each of pg's overloads. The pool passes a callback, and all others take the promise.
  override query(...args: unknown[]): never {
    const callback = typeof args.at(-1) === "function" ? (args.pop() as Callback) : undefined;
    const result = this.lastQuery.then((): unknown => Reflect.apply(super.query, this, args));
    this.lastQuery = result.catch(() => {});
    if (callback) result.then((answer) => callback(undefined, answer), callback);
    return result as never;
  }
}
