import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useSyncExternalStore } from "react";
import { listenLastingly } from "@/lib/browser/lasting-stream";
import { useSession } from "@/lib/browser/wallet/use-session";

/** A batch can bring thousands of events at once, and one refresh serves them all. */
const GATHER_MS = 300;

function onVisibilityChange(listener: () => void): () => void {
  document.addEventListener("visibilitychange", listener);
  return () => document.removeEventListener("visibilitychange", listener);
}

/** Refreshes what a page shows whenever the signed-in account's log grows. */
export function LiveUpdates(): null {
  const { address } = useSession();
  const queries = useQueryClient();
  // A browser has six connections to a site, so a hidden tab gives its own back.
  const visible = useSyncExternalStore(
    onVisibilityChange,
    () => !document.hidden,
    () => false,
  );
  useEffect(() => {
    if (!address || !visible) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stop = listenLastingly("/api/v1/events", () => {
      clearTimeout(timer);
      timer = setTimeout(() => queries.invalidateQueries(), GATHER_MS);
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [address, visible, queries]);
  return null;
}
