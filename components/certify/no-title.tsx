import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import { GAS_OF_A_TITLE } from "@/lib/chain/mint";
import { type Draft, titleOf } from "./draft";

interface NoTitleProps {
  files: HashedFile[];
  field: "title" | "description";
  draft: Draft;
  onEdit: (change: Partial<Draft>) => void;
}

export function NoTitle({ files, field, draft, onEdit }: NoTitleProps): ReactNode {
  const isChosen = files.every((entry) => titleOf(entry, draft).trim() === "");
  const isMany = files.length > 1;
  const titles = isChosen ? {} : Object.fromEntries(files.map(({ hash }) => [hash, ""]));
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
      <Button variant="secondary" size="small" onClick={() => onEdit({ titles })}>
        {isChosen
          ? `Use the ${isMany ? "files’ names" : "file’s name"}`
          : `Use no ${field}${isMany ? "s" : ""}`}
      </Button>
      <p className="min-w-48 flex-1 text-sm text-muted">
        With no {field}, no file name is published. It saves about {GAS_OF_A_TITLE.toLocaleString("en-GB")}{" "}
        gas
        {isMany ? " a file" : field === "title" && ", up to a fifth of the network fee"}.
      </p>
    </div>
  );
}
