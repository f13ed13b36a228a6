import { useCallback, useEffect, useRef, useState } from "react";
import { type Held, place } from "./evidence";

export interface Holding extends Held {
  /** True while a dropped file is being told from evidence. No earlier answer may show then. */
  sorting: boolean;
  take: (dropped: File, offeredAs: keyof Held) => void;
  hold: (held: Held) => void;
}

/** The file and the evidence of a verifier, each told by its content. `onFile` hears when the file changes. */
export function useHeld(
  isCertified?: (hash: string) => Promise<boolean>,
  onFile?: (file: File | undefined) => void,
): Holding {
  const [state, setState] = useState<{ held: Held; waiting: number }>({ held: {}, waiting: 0 });
  const listener = useRef(onFile);
  useEffect(() => void (listener.current = onFile));
  // Drops are placed one after the other, since each place depends on those before.
  const queue = useRef<Promise<Held>>(null);

  const change = useCallback((next: (held: Held) => Promise<Held>): void => {
    setState(({ held, waiting }) => ({ held, waiting: waiting + 1 }));
    queue.current = (queue.current ?? Promise.resolve<Held>({})).then(async (before) => {
      const held = await next(before);
      if (held.file !== before.file) listener.current?.(held.file);
      setState(({ waiting }) => ({ held, waiting: waiting - 1 }));
      return held;
    });
  }, []);

  return {
    ...state.held,
    sorting: state.waiting > 0,
    take: (dropped, offeredAs) =>
      change((held) =>
        place(dropped, offeredAs, held, isCertified).catch(() => ({ ...held, [offeredAs]: dropped })),
      ),
    hold: useCallback((held) => change(async () => held), [change]),
  };
}
