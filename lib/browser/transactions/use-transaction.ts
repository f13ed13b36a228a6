import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import type { Log, PublicClient } from "viem";
import { useConfig, usePublicClient } from "wagmi";
import { LOCAL_CHAIN_ID } from "@/lib/chain/networks";
import { pause } from "@/lib/core/timing/pause";
import type { Hex } from "@/lib/core/values/hash";
import { readSaved, writeSaved } from "../saved";
import { explainFailure } from "../wallet/explain-failure";
import { useSiteConfig } from "../wallet/site-config";
import { type Call, submit, type SubmitStep } from "./submit";
import { look, type Watch } from "./watch";

export type TransactionState =
  | { phase: "idle" | SubmitStep | "cancelled" | "reverted" }
  /** The page keeps watching in each of these: even a dropped transaction can turn up again. */
  | { phase: "waiting" | "signers" | "dropped" | "unreachable"; hash: Hex }
  | { phase: "failed"; message: string };

export interface Transaction<Context = never> {
  state: TransactionState;
  busy: boolean;
  /** Resolves to whether the call took effect. It never rejects: `state` says what went wrong. */
  send: (call: Call, context: Context) => Promise<boolean>;
  /** Stops watching and forgets the transaction, which may still be mined. */
  dismiss: () => void;
}

interface Pending<Context> {
  watch: Watch;
  context: Context;
}

/**
 * The one way to send a transaction from a page. What is pending is saved under `name` and taken up again
 * after a reload, so whatever follows from success belongs in `onConfirmed`, and what that needs in `context`.
 */
export function useTransaction<Context>(
  name: string,
  onConfirmed: (logs: Log[], context: Context) => void,
): Transaction<Context> {
  const wagmi = useConfig();
  const client = usePublicClient() as PublicClient;
  const queries = useQueryClient();
  const site = useSiteConfig();
  const [state, setState] = useState<TransactionState>({ phase: "idle" });
  const running = useRef<AbortController>(null);
  const key = `pending.${site.chainId}.${site.contracts.registry}.${name}`;

  function restart(): AbortSignal {
    running.current?.abort();
    running.current = new AbortController();
    return running.current.signal;
  }

  function finish(last: TransactionState): void {
    setState(last);
    // Prices and balances on the page may be stale now, and a changed price is a reason for failing.
    void queries.invalidateQueries();
  }

  async function follow({ watch, context }: Pending<Context>, signal: AbortSignal): Promise<boolean> {
    while (!signal.aborted) {
      const sighting = await look(client, watch).catch(() => ({ status: "unreachable" as const }));
      if (signal.aborted) break;
      const { status } = sighting;
      if (status === "confirmed" || status === "cancelled" || status === "reverted") {
        if (status === "confirmed") onConfirmed(sighting.logs, context);
        writeSaved("localStorage", key, undefined);
        finish({ phase: status === "confirmed" ? "idle" : status });
        return status === "confirmed";
      }
      writeSaved("localStorage", key, { watch, context });
      setState({ phase: status, hash: watch.hash });
      await pause(site.chainId === LOCAL_CHAIN_ID ? 300 : 3_000, signal);
    }
    return false;
  }

  async function send(call: Call, context: Context): Promise<boolean> {
    const signal = restart();
    setState({ phase: "checking" });
    let watch: Watch;
    try {
      watch = await submit(wagmi, client, call, (phase) => setState({ phase }));
    } catch (error) {
      finish({ phase: "failed", message: explainFailure(error, site) });
      return false;
    }
    writeSaved("localStorage", key, { watch, context });
    setState({ phase: "waiting", hash: watch.hash });
    return follow({ watch, context }, signal);
  }

  function dismiss(): void {
    running.current?.abort();
    writeSaved("localStorage", key, undefined);
    setState({ phase: "idle" });
  }

  const resume = useEffectEvent(() => {
    const pending = readSaved<Pending<Context>>("localStorage", key);
    if (pending) void follow(pending, restart());
  });
  useEffect(() => {
    resume();
    return () => running.current?.abort();
  }, [key]);

  const busy = !["idle", "failed", "cancelled", "reverted"].includes(state.phase);
  return { state, busy, send, dismiss };
}
