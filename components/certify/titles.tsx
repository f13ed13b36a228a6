import type { ReactNode } from "react";
import { Input } from "@/components/ui/field";
import { LongList } from "@/components/ui/long-list";
import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import type { ExistingProofs } from "@/lib/browser/wallet/use-existing-proofs";
import type { Hex } from "@/lib/core/values/hash";
import { textProblem } from "@/lib/core/values/limits";
import { type Draft, titleOf } from "./draft";
import { FileRow } from "./file-row";

interface TitlesProps {
  /** Shown right below the introduction or the one title. */
  children: ReactNode;
  files: HashedFile[];
  existing: ExistingProofs;
  draft: Draft;
  onEdit: (change: Partial<Draft>) => void;
  onLeaveOut: (hashes: Hex[]) => void;
}

export function Titles({ files, existing, draft, onEdit, onLeaveOut, children }: TitlesProps): ReactNode {
  const only = files.length === 1 ? files[0] : undefined;
  const field = draft.noFee ? "description" : "title";
  const setTitle = (hash: Hex, title: string): void => onEdit({ titles: { ...draft.titles, [hash]: title } });

  if (only)
    return (
      <div className="space-y-3">
        <Input
          label={draft.noFee ? "Description" : "Title"}
          hint={`The ${field} becomes public. Change it if the name gives too much away.`}
          error={textProblem(field, titleOf(only, draft).trim())}
          value={titleOf(only, draft)}
          onChange={({ target }) => setTitle(only.hash, target.value)}
        />
        {children}
      </div>
    );
  return (
    <div className="space-y-3">
      <p className="text-sm text-muted">
        Each file gets a proof and a {field}. The {field}s become public.
      </p>
      {children}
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
  );
}
