import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useSyncExternalStore } from "react";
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
    const stream = new EventSource("/api/v1/events");
    let timer: ReturnType<typeof setTimeout> | undefined;
    stream.onopen = stream.onmessage = () => {
      clearTimeout(timer);
      timer = setTimeout(() => queries.invalidateQueries(), GATHER_MS);
    };
    return () => {
      clearTimeout(timer);
      stream.close();
    };
  }, [address, visible, queries]);
  return null;
}
