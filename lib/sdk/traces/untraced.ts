// OpenTelemetry shares its state under these symbols, so that several copies of it agree. This needs no copy.
const API = Symbol.for("opentelemetry.js.api.1");
const SUPPRESSED = Symbol.for("OpenTelemetry SDK Context Key SUPPRESS_TRACING");

interface ContextManager {
  active: () => { setValue: (key: symbol, value: unknown) => unknown };
  with: <T>(context: unknown, work: () => T) => T;
}

/** Runs `work` so that it, and whatever it starts, makes no spans. */
export function untraced<T>(work: () => T): T {
  const manager = (Reflect.get(globalThis, API) as { context?: ContextManager } | undefined)?.context;
  return manager ? manager.with(manager.active().setValue(SUPPRESSED, true), work) : work();
}
