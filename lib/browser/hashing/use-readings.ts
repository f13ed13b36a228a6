import { useRef, useState } from "react";
import { messageOf } from "@/lib/core/errors";
import type { Readings } from "@/lib/core/files/readings";
import type { Hex } from "@/lib/core/values/hash";
import { fileReadings } from "./file-readings";
import { type Hashing, useHashing } from "./use-hashing";

export interface FileToVerify {
  /** Set once the latest file is hashed. */
  chosen?: { file: File; readings: Readings };
  marked: boolean;
  hashing: Hashing;
  /** With no file, it forgets the one that it has. */
  choose: (file: File | undefined) => void;
  setMarked: (marked: boolean) => void;
}

/** Hashes the file that someone wants to verify, and again when they switch to or from marked text. */
export function useReadings(): FileToVerify {
  const hashing = useHashing();
  const [state, setState] = useState<Pick<FileToVerify, "chosen" | "marked"> & { error?: string }>({
    marked: false,
  });
  const latest = useRef<{ file: File }>(null);

  async function read(file: File, marked: boolean): Promise<void> {
    const turn = (latest.current = { file });
    let stopped = false;
    async function hash(form: File): Promise<Hex> {
      const [hashed] = latest.current === turn ? await hashing.hash([form]) : [];
      if (hashed) return hashed.hash;
      stopped = true;
      throw new Error("Cancelled or unreadable, which `hashing` shows.");
    }

    setState({ marked });
    const outcome = await fileReadings(file, marked, hash).then(
      (readings) => ({ chosen: { file, readings } }),
      (error: unknown) => ({ error: stopped ? undefined : messageOf(error) }),
    );
    // A slow answer about an earlier file must not stand under the name of a later one.
    if (latest.current === turn) setState({ marked, ...outcome });
  }

  function forget(): void {
    latest.current = null;
    hashing.cancel();
    setState({ marked: state.marked });
  }

  return {
    ...state,
    hashing: { ...hashing, error: state.error ?? hashing.error },
    choose: (file) => (file ? void read(file, state.marked) : forget()),
    setMarked: (marked) => (latest.current ? void read(latest.current.file, marked) : setState({ marked })),
  };
}
