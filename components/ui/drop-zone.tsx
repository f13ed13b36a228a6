"use client";

import { type ChangeEvent, type DragEvent, type ReactNode, useRef, useState } from "react";
import { droppedFiles } from "@/lib/browser/dropped-files";
import { Button } from "./button";
import { Icon } from "./icon";
import { Problem } from "./problem";

interface DropZoneProps {
  title: string;
  hint?: ReactNode;
  /** Takes several files and folders. Without it, `onFiles` gets exactly one file. */
  many?: boolean;
  compact?: boolean;
  onFiles: (files: [File, ...File[]]) => void;
}

export function DropZone({ title, hint, many, compact, onFiles }: DropZoneProps): ReactNode {
  const filePicker = useRef<HTMLInputElement>(null);
  const folderPicker = useRef<HTMLInputElement>(null);
  const [hovering, setHovering] = useState(false);
  const [listing, setListing] = useState(false);
  const [problem, setProblem] = useState<string>();

  function take([first, ...rest]: File[]): void {
    if (!first) return setProblem("There is no file in that. Drop a file, or choose one.");
    if (!many && rest.length > 0) return setProblem("Drop one file at a time here.");
    setProblem(undefined);
    onFiles([first, ...rest]);
  }

  function onPick({ target }: ChangeEvent<HTMLInputElement>): void {
    take([...(target.files ?? [])]);
    // Lets the same file be picked twice in a row.
    target.value = "";
  }

  function onDragOver(event: DragEvent): void {
    event.preventDefault();
    setHovering(true);
  }

  function onDrop(event: DragEvent): void {
    event.preventDefault();
    setHovering(false);
    setListing(true);
    droppedFiles(event.dataTransfer)
      .then(take, () => setProblem("That could not be read. Check that it is still there, and try again."))
      .finally(() => setListing(false));
  }

  const size = compact ? "small" : "normal";
  return (
    <div className="space-y-3">
      <div
        role="group"
        aria-label={title}
        onDragOver={onDragOver}
        onDragLeave={() => setHovering(false)}
        onDrop={onDrop}
        className={`flex flex-col items-center rounded-lg border-[1.5px] px-4 text-center transition-colors ${compact ? "py-6" : "py-12 sm:py-16"} ${hovering ? "border-accent bg-accent-soft" : "border-dashed border-line-strong bg-surface"}`}
      >
        {!compact && (
          <span className="mb-4 rounded-full bg-accent-soft p-3.5 text-accent">
            <Icon name="file" className="size-8" />
          </span>
        )}
        <p className={compact ? "font-medium" : "font-serif text-2xl font-semibold"}>{title}</p>
        {hint && <p className="mt-1 max-w-md text-sm text-balance text-muted">{hint}</p>}
        <div className={`grid gap-2 sm:flex ${compact ? "mt-3" : "mt-6"}`}>
          <Button
            variant={compact ? "secondary" : "primary"}
            size={size}
            busy={listing}
            onClick={() => filePicker.current?.click()}
          >
            {many ? "Choose files" : "Choose a file"}
          </Button>
          {many && (
            <Button variant="secondary" size={size} onClick={() => folderPicker.current?.click()}>
              Choose a folder
            </Button>
          )}
        </div>
        <input ref={filePicker} type="file" hidden multiple={many} onChange={onPick} />
        {many && (
          <input ref={folderPicker} type="file" hidden onChange={onPick} {...{ webkitdirectory: "" }} />
        )}
      </div>
      <Problem error={problem} />
    </div>
  );
}
