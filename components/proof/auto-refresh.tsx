"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { api } from "@/lib/browser/api";
import type { Proof } from "@/lib/core/proofs/proof";
import type { Surroundings } from "@/lib/core/verdicts/proof-headline";

const SOON_MS = 2_000;
const SELDOM_MS = 30_000;

interface AutoRefreshProps {
  id: string;
  shown?: Proof;
  around?: Surroundings;
}

function snapshotOf(proof?: Proof, around?: Surroundings): string {
  const standings = [around?.standing, ...(around?.file?.standings ?? [])];
  return JSON.stringify([proof, around?.file?.verdict, standings.map((it) => [it?.proofId, it?.verdict])]);
}

/** Renders the page again once the proof or its file's standings change. A server that is down changes nothing. */
export function AutoRefresh({ id, shown, around }: AutoRefreshProps): null {
  const router = useRouter();
  const snapshot = snapshotOf(shown, around);
  const settled =
    shown?.final && shown.verdict !== "unknown" && !["paid", "pending"].includes(shown.publication.state);
  const relaying = shown?.kind !== "token" && shown?.relay === "waiting";
  const pauseMs = settled && !relaying ? SELDOM_MS : SOON_MS;
  useEffect(() => {
    async function poll(): Promise<void> {
      if (document.hidden) return;
      const now = await Promise.all([api.getProof(id), api.getSituation(id)]).catch(() => null);
      if (now && snapshotOf(...now) !== snapshot) router.refresh();
    }
    const timer = setInterval(poll, pauseMs);
    return () => clearInterval(timer);
  }, [router, id, snapshot, pauseMs]);
  return null;
}
