"use client";

import { type ReactNode, useId, useState } from "react";
import { Button } from "./button";

export interface Question {
  /** Asked in full: "Delete proof 17?" */
  title: string;
  /** What follows from a yes. */
  body: ReactNode;
  /** The button that says yes, named after what it does. */
  action: string;
}

interface OpenQuestion extends Question {
  answer: (agreed: boolean) => void;
}

/** Asks before something that cannot be undone: render `dialog` anywhere, and `await ask(…)` for a yes. */
export function useConfirm(): { ask: (question: Question) => Promise<boolean>; dialog: ReactNode } {
  const [open, setOpen] = useState<OpenQuestion>();
  return {
    ask: (question) =>
      new Promise<boolean>((answer) => setOpen({ ...question, answer })).finally(() => setOpen(undefined)),
    dialog: open && <Dialog {...open} />,
  };
}

// A modal `dialog` keeps the focus inside, closes on Escape and hands the focus back.
function Dialog({ title, body, action, answer }: OpenQuestion): ReactNode {
  const id = useId();
  return (
    <dialog
      ref={showModal}
      role="alertdialog"
      aria-labelledby={`${id}-title`}
      aria-describedby={`${id}-body`}
      onClose={({ currentTarget }) => answer(currentTarget.returnValue === "yes")}
      className="m-auto! w-[calc(100%-2rem)] max-w-md rounded-lg border border-line bg-surface p-5 text-ink shadow-xl backdrop:bg-[#000]/55 sm:p-6"
    >
      <h2 id={`${id}-title`} className="font-serif text-xl font-semibold">
        {title}
      </h2>
      <div id={`${id}-body`} className="mt-3 space-y-3">
        {body}
      </div>
      <div className="mt-6 grid gap-2 sm:flex sm:justify-end">
        <Button variant="secondary" onClick={({ currentTarget }) => currentTarget.closest("dialog")?.close()}>
          Cancel
        </Button>
        <Button
          variant="danger"
          onClick={({ currentTarget }) => currentTarget.closest("dialog")?.close("yes")}
        >
          {action}
        </Button>
      </div>
    </dialog>
  );
}

function showModal(dialog: HTMLDialogElement | null): void {
  if (!dialog || dialog.open) return;
  dialog.showModal();
  // The focus goes to a button, which would scroll a long warning past its start.
  dialog.scrollTop = 0;
}
