import { useRef, useState } from "react";
import { timestampFormatOf } from "@/lib/core/witnesses/recognise";
import { pathOf } from "./dropped-files";
import type { Held } from "./evidence";
import type { Holding } from "./use-held";

export interface Many {
  /** Set once several files, a folder or a ZIP of evidence were dropped. Later drops join them. */
  files?: File[];
  /** True while a drop is looked into. No earlier answer may show then. */
  opening: boolean;
  drop: (dropped: [File, ...File[]], offeredAs: keyof Held) => void;
  clear: () => void;
}

/** Passes one file on to `holding`, and keeps anything more for a table. */
export function useMany(holding: Holding): Many {
  const [state, setState] = useState<{ files?: File[]; waiting: number }>({ waiting: 0 });
  const queue = useRef<Promise<File[] | undefined>>(null);

  function change(next: (before?: File[]) => Promise<File[] | undefined>): void {
    setState(({ files, waiting }) => ({ files, waiting: waiting + 1 }));
    queue.current = (queue.current ?? Promise.resolve(undefined)).then(async (before) => {
      const files = await next(before);
      setState(({ waiting }) => ({ files, waiting: waiting - 1 }));
      return files;
    });
  }

  const drop: Many["drop"] = (dropped, offeredAs) =>
    change(async (before) => {
      const [first] = dropped;
      const isOne = dropped.length === 1 && !pathOf(first).includes("/");
      if (!before && isOne && !(await isEvidenceZip(first))) return void holding.take(first, offeredAs);
      // Evidence waits for its files, and a file for its ZIP. A file that was checked earlier is no part of a folder.
      const held = [isOne ? holding.file : undefined, isOne || !holding.file ? holding.evidence : undefined];
      const paths = new Set(dropped.map(pathOf));
      const earlier = before ?? held.filter((file) => file !== undefined);
      holding.hold({});
      return [...earlier.filter((file) => !paths.has(pathOf(file))), ...dropped];
    });

  return { files: state.files, opening: state.waiting > 0, drop, clear: () => change(async () => undefined) };
}

async function isEvidenceZip(file: File): Promise<boolean> {
  try {
    if ((await timestampFormatOf(file)) !== "asics") return false;
    const { evidenceZipEntries } = await import("./many/open-zip");
    // The table says what is wrong with a damaged one.
    return await evidenceZipEntries(file).then(Boolean, () => true);
  } catch {
    // Hashing says why a file cannot be read.
    return false;
  }
}
