import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Copyable } from "@/components/ui/details";
import { Icon } from "@/components/ui/icon";
import { Notice } from "@/components/ui/notice";
import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import { saveFile } from "@/lib/browser/save-file";
import type { ExistingProofs } from "@/lib/browser/wallet/use-existing-proofs";
import { formatBytes, plural } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { AlreadyCertified } from "./already-certified";
import type { Selection } from "./draft";

interface ChosenFilesProps {
  selection: Selection;
  files: HashedFile[];
  existing: ExistingProofs;
  onLeaveOut: (hashes: Hex[]) => void;
  onStartOver: () => void;
}

export function ChosenFiles(props: ChosenFilesProps): ReactNode {
  const { selection, files, existing, onLeaveOut, onStartOver } = props;
  const only = files.length === 1 ? files[0] : undefined;

  return (
    <div className="space-y-4">
      <div className="flex items-center gap-3">
        <span className="rounded-md bg-accent-soft p-2 text-accent">
          <Icon name="file" className="size-6" />
        </span>
        <div className="min-w-0 grow">
          <p className="font-medium wrap-anywhere">{only ? only.file.name : plural(files.length, "file")}</p>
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
    </div>
  );
}
