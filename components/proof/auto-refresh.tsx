"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";

/** Renders the page again on the server while something on it is about to change. */
export function AutoRefresh({ everyMs }: { everyMs: number }): null {
  const router = useRouter();
  useEffect(() => {
    const timer = setInterval(() => document.hidden || router.refresh(), everyMs);
    return () => clearInterval(timer);
  }, [router, everyMs]);
  return null;
}
