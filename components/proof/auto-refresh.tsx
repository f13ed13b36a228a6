"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { api } from "@/lib/browser/api";
import type { Proof } from "@/lib/core/proofs/proof";

const SOON_MS = 2_000;
const SELDOM_MS = 30_000;

/** Renders the page again once the proof differs from the one shown. A server that is down changes nothing. */
export function AutoRefresh({ id, shown }: { id: string; shown?: Proof }): null {
  const router = useRouter();
  const snapshot = JSON.stringify(shown);
  const settled =
    shown?.final && shown.verdict !== "unknown" && !["paid", "pending"].includes(shown.publication.state);
  useEffect(() => {
    async function poll(): Promise<void> {
      const proof = document.hidden ? null : await api.getProof(id).catch(() => null);
      if (proof && JSON.stringify(proof) !== snapshot) router.refresh();
    }
    const timer = setInterval(poll, settled ? SELDOM_MS : SOON_MS);
    return () => clearInterval(timer);
  }, [router, id, snapshot, settled]);
  return null;
}
