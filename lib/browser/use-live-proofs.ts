import { useEffect, useState } from "react";
import type { Proof } from "@/lib/core/proofs/proof";
import { pause } from "@/lib/core/timing/pause";
import { api } from "./api";

export interface LiveProofs {
  proofs: ReadonlyMap<string, Proof>;
  /** What the last round ran into. A token that was just minted is `ProofNotFound` for a moment. */
  error?: unknown;
  /** Makes polling quick again, for when a change is due. */
  refresh: () => void;
}

const PROOFS_PER_ROUND = 12;
const QUICKEST_MS = 400;
const SLOWEST_MS = 15_000;

/** Polls proofs in turns until each is settled, and slows down while nothing changes. Pass stable arguments. */
export function useLiveProofs(ids: readonly string[], isSettled: (proof: Proof) => boolean): LiveProofs {
  const [live, setLive] = useState<Omit<LiveProofs, "refresh">>({ proofs: new Map() });
  const [refreshes, setRefreshes] = useState(0);

  useEffect(() => {
    const stopped = new AbortController();
    void poll(ids, isSettled, stopped.signal, (changed, error) =>
      setLive(({ proofs }) => ({
        proofs: changed.length > 0 ? new Map([...proofs, ...changed.map((p) => [p.id, p] as const)]) : proofs,
        error,
      })),
    );
    return () => stopped.abort();
  }, [ids, isSettled, refreshes]);

  return { ...live, refresh: () => setRefreshes((count) => count + 1) };
}

async function poll(
  ids: readonly string[],
  isSettled: (proof: Proof) => boolean,
  signal: AbortSignal,
  onRound: (changed: Proof[], error: unknown) => void,
): Promise<void> {
  const queue = [...ids];
  const lastAnswers = new Map<string, string>();
  let changedAt = performance.now();
  while (queue.length > 0 && !signal.aborted) {
    const changed: Proof[] = [];
    let error: unknown;
    const round = queue.splice(0, PROOFS_PER_ROUND).map(async (id) => {
      const proof = await api.getProof(id, { signal }).catch((cause: unknown) => void (error = cause));
      if (!proof || !isSettled(proof)) queue.push(id);
      const answer = JSON.stringify(proof);
      if (!proof || answer === lastAnswers.get(id)) return;
      lastAnswers.set(id, answer);
      changed.push(proof);
    });
    await Promise.all(round);
    if (signal.aborted) return;
    onRound(changed, error);
    if (changed.length > 0) changedAt = performance.now();
    await pause(Math.min(QUICKEST_MS + (performance.now() - changedAt) / 20, SLOWEST_MS), signal);
  }
}
