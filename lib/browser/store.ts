import { useSyncExternalStore } from "react";

/** State that outlives a component, so that work goes on while the user looks at another page. */
export interface Store<T> {
  get: () => T;
  set: (value: T) => void;
  subscribe: (listener: () => void) => () => void;
  /** What the server renders. */
  empty: T;
}

export function createStore<T>(empty: T, initial: T = empty): Store<T> {
  let current = initial;
  const listeners = new Set<() => void>();
  return {
    empty,
    get: () => current,
    set(value) {
      current = value;
      for (const listener of listeners) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

export function useStore<T>(store: Store<T>): T {
  return useSyncExternalStore(store.subscribe, store.get, () => store.empty);
}
