import { singleton } from "./singleton";

const controller = singleton("shutdown", () => new AbortController());

/** Aborts when the server is told to stop. An answer that has no end of its own must end on it. */
export function shuttingDown(): AbortSignal {
  return controller().signal;
}
