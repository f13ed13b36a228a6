import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/field";
import { Icon } from "@/components/ui/icon";
import { formatBytes } from "@/lib/core/text/format";
import { textProblem } from "@/lib/core/values/limits";
import { ExistingProofLink } from "./already-certified";

interface FileRowProps {
  file: File;
  field: "title" | "description";
  title: string;
  existingId?: string;
  onTitle: (title: string) => void;
  onRemove: () => void;
}

export function FileRow({ file, field, title, existingId, onTitle, onRemove }: FileRowProps): ReactNode {
  return (
    <li className="flex items-start gap-1 py-3">
      <div className="min-w-0 grow">
        <Input
          label={`${field === "title" ? "Title" : "Description"} of ${file.name}`}
          hideLabel
          placeholder={`No ${field} (${file.name})`}
          hint={
            <>
              {formatBytes(file.size)}
              {existingId && (
                <>
                  {" "}
                  · Already certified as <ExistingProofLink id={existingId} />
                </>
              )}
            </>
          }
          error={textProblem(field, title.trim())}
          value={title}
          onChange={({ target }) => onTitle(target.value)}
        />
      </div>
      <Button
        variant="quiet"
        size="small"
        className="mt-1"
        aria-label={`Remove ${file.name}`}
        onClick={onRemove}
      >
        <Icon name="cross" className="size-4" />
      </Button>
    </li>
  );
}
