import { singleton } from "../singleton";

const state = singleton("attention", () => ({ at: -Infinity }));

/** Someone has asked about the chain, or something has happened on it, so more may follow. */
export function payAttention(): void {
  state().at = Date.now();
}

export function lastAttention(): number {
  return state().at;
}
