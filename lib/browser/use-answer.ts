import { useEffect, useState } from "react";
import { messageOf } from "@/lib/core/errors";

export interface Answer<T> {
  value?: T;
  error?: string;
  waiting: boolean;
}

/** The outcome of the latest question, and never of an earlier one. Pass a stable function, or none. */
export function useAnswer<T>(ask: (() => Promise<T>) | undefined): Answer<T> {
  const [last, setLast] = useState<{ ask: unknown; value?: T; error?: string }>();
  useEffect(() => {
    let current = true;
    ask?.().then(
      (value) => current && setLast({ ask, value }),
      (error: unknown) => current && setLast({ ask, error: messageOf(error) }),
    );
    return () => void (current = false);
  }, [ask]);
  return last && last.ask === ask ? { ...last, waiting: false } : { waiting: ask !== undefined };
}
