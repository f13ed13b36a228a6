"use client";

import { type ReactNode, useState } from "react";
import { Icon } from "./icon";

const FEEDBACK_MS = 2000;

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Plain HTTP has no Clipboard API, but the old command still works there.
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", fill);
    const copied = document.execCommand("copy");
    document.removeEventListener("copy", fill);
    return copied;
  }
}

/** `label` names what is copied, as in "hash" or "link". */
export function CopyButton({ value, label }: { value: string; label: string }): ReactNode {
  const [outcome, setOutcome] = useState<"Copied" | "Could not copy">();

  async function onClick(): Promise<void> {
    setOutcome((await copy(value)) ? "Copied" : "Could not copy");
    setTimeout(() => setOutcome(undefined), FEEDBACK_MS);
  }

  return (
    <span className="relative -my-1.5 inline-flex shrink-0 align-middle noscript:hidden print:hidden">
      <button
        type="button"
        onClick={onClick}
        aria-label={`Copy ${label}`}
        title={`Copy ${label}`}
        className="cursor-pointer rounded-md p-2 text-muted hover:bg-sunken hover:text-ink"
      >
        <Icon name={outcome === "Copied" ? "check" : "copy"} className="size-4" />
      </button>
      <span
        role="status"
        className="absolute right-0 bottom-full rounded bg-ink font-sans text-xs whitespace-nowrap text-paper not-empty:px-2 not-empty:py-1"
      >
        {outcome}
      </span>
    </span>
  );
}
