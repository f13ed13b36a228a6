"use client";

import { type ReactNode, useState } from "react";
import { Button } from "./button";

const SHOWN_AT_FIRST = 5;
const STEP = 100;

interface LongListProps<Item> {
  label: string;
  items: Item[];
  /** Renders one `li`, with its key. */
  children: (item: Item) => ReactNode;
}

/** Renders only the start of a list that may hold thousands, and more on request. */
export function LongList<Item>({ label, items, children }: LongListProps<Item>): ReactNode {
  const [shown, setShown] = useState(SHOWN_AT_FIRST);
  const hidden = items.length - shown;
  return (
    <>
      <ul aria-label={label} className="divide-y divide-line border-y border-line">
        {items.slice(0, shown).map((item) => children(item))}
      </ul>
      {hidden > 0 && (
        <Button variant="quiet" size="small" className="mt-2 w-full" onClick={() => setShown(shown + STEP)}>
          Show {hidden > STEP ? `${STEP} more of ${hidden.toLocaleString("en-GB")}` : `${hidden} more`}
        </Button>
      )}
    </>
  );
}
