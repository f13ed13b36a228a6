import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Copyable } from "@/components/ui/details";
import { Input } from "@/components/ui/field";
import { Icon } from "@/components/ui/icon";
import { LongList } from "@/components/ui/long-list";
import { Notice } from "@/components/ui/notice";
import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import { saveFile } from "@/lib/browser/save-file";
import { useExistingProofs } from "@/lib/browser/wallet/use-existing-proofs";
import { formatBytes, plural } from "@/lib/core/format";
import type { Hex } from "@/lib/core/hash";
import { textProblem } from "@/lib/core/limits";
import { AlreadyCertified } from "./already-certified";
import { type Draft, type Selection, titleOf } from "./draft";
import { FileRow } from "./file-row";

interface ChosenFilesProps {
  selection: Selection;
  files: HashedFile[];
  draft: Draft;
  onEdit: (change: Partial<Draft>) => void;
  onLeaveOut: (hashes: Hex[]) => void;
  onStartOver: () => void;
}

export function ChosenFiles(props: ChosenFilesProps): ReactNode {
  const { selection, files, draft, onEdit, onLeaveOut, onStartOver } = props;
  const existing = useExistingProofs(selection.files);
  const only = files.length === 1 ? files[0] : undefined;
  const field = draft.noFee ? "description" : "title";
  const setTitle = (hash: Hex, title: string): void => onEdit({ titles: { ...draft.titles, [hash]: title } });

  return (
    <div className="space-y-4">
      <div className="flex items-center gap-3">
        <span className="rounded-md bg-accent-soft p-2 text-accent">
          <Icon name="file" className="size-6" />
        </span>
        <div className="min-w-0 grow">
          <p className="font-medium">{only ? only.file.name : plural(files.length, "file")}</p>
          <p className="text-sm text-muted">
            {formatBytes(files.reduce((sum, { file }) => sum + file.size, 0))}
          </p>
        </div>
        <Button variant="quiet" size="small" className="shrink-0" onClick={onStartOver}>
          Start over
        </Button>
      </div>
      {only && (
        <div className="rounded-md bg-sunken px-3 py-2">
          <p className="text-xs text-muted">Its fingerprint (SHA-256 hash)</p>
          <Copyable value={only.hash} label="hash" />
        </div>
      )}
      <AlreadyCertified files={files} existing={existing} onLeaveOut={onLeaveOut} />
      {selection.repeats > 0 && (
        <Notice>
          Left out: {plural(selection.repeats, "duplicate")}. One proof covers every identical copy.
        </Notice>
      )}
      {only?.file.size === 0 && (
        <Notice tone="warning">
          This file is empty. Every empty file has this hash, so its proof says little.
        </Notice>
      )}
      {only && selection.isText && (
        <Notice>
          You will need exactly this text to use the proof.{" "}
          <button type="button" className="link" onClick={() => saveFile(only.file)}>
            Save it as a file
          </button>
        </Notice>
      )}
      {only ? (
        <Input
          label={draft.noFee ? "Description" : "Title"}
          hint={`The ${field} becomes public. Change or clear it if the name gives too much away.`}
          error={textProblem(field, titleOf(only, draft).trim())}
          value={titleOf(only, draft)}
          onChange={({ target }) => setTitle(only.hash, target.value)}
        />
      ) : (
        <div>
          <p className="mb-2 text-sm text-muted">
            Each file gets a proof and a {field}. The {field}s become public.{" "}
            <button
              type="button"
              className="link"
              onClick={() => onEdit({ titles: Object.fromEntries(files.map(({ hash }) => [hash, ""])) })}
            >
              Clear all {field}s
            </button>
          </p>
          <LongList label="Files" items={files}>
            {(entry) => (
              <FileRow
                key={entry.hash}
                file={entry.file}
                field={field}
                title={titleOf(entry, draft)}
                existingId={existing.ids.get(entry.hash)}
                onTitle={(title) => setTitle(entry.hash, title)}
                onRemove={() => onLeaveOut([entry.hash])}
              />
            )}
          </LongList>
        </div>
      )}
    </div>
  );
}
