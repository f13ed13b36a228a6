import { useEffect, useRef, useState } from "react";
import { messageOf } from "@/lib/core/errors";
import { describeUnreadable, type HashedFile, hashFiles } from "./hash-files";

export interface Hashing {
  /** Resolves to the files that could be read: none when cancelled. A new call cancels the one before. */
  hash: (files: File[]) => Promise<HashedFile[]>;
  cancel: () => void;
  /** From 0 to 1 while hashing, else undefined. */
  progress?: number;
  /** Why the last call left files out, in words for the user. */
  error?: string;
}

export function useHashing(): Hashing {
  const [state, setState] = useState<Pick<Hashing, "progress" | "error">>({});
  const running = useRef<AbortController>(null);
  useEffect(() => () => running.current?.abort(), []);

  function cancel(): void {
    running.current?.abort();
    setState({});
  }

  async function hash(files: File[]): Promise<HashedFile[]> {
    running.current?.abort();
    const { signal } = (running.current = new AbortController());
    setState({ progress: 0 });
    try {
      const onProgress = (progress: number): void => setState({ progress });
      const { hashed, unreadable } = await hashFiles(files, { signal, onProgress });
      setState(unreadable.length > 0 ? { error: describeUnreadable(unreadable) } : {});
      return hashed;
    } catch (error) {
      if (!signal.aborted) setState({ error: messageOf(error) });
      return [];
    }
  }

  return { ...state, hash, cancel };
}
