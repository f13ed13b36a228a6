import type { ReactNode } from "react";
import { Textarea } from "@/components/ui/field";
import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import type { Draft, Selection } from "./draft";
import { recipientsOf } from "./plan";

const PROBLEMS_SHOWN = 5;

interface RecipientListProps {
  selection: Selection;
  files: HashedFile[];
  draft: Draft;
  onEdit: (change: Partial<Draft>) => void;
}

export function RecipientList({ selection, files, draft, onEdit }: RecipientListProps): ReactNode {
  const { problems } = recipientsOf(draft, files, selection);
  const more = problems.length > PROBLEMS_SHOWN ? [`And ${problems.length - PROBLEMS_SHOWN} more.`] : [];
  const isMany = files.length > 1;
  return (
    <div className="whitespace-pre-line">
      <Textarea
        label={isMany ? "Recipients" : "Recipient"}
        hint={`${isMany ? "One address for all, or a line for each file with its name and an address. You can paste two columns of a spreadsheet." : "The address that will hold the proof."} Leave it empty to be the holder yourself.`}
        error={[...problems.slice(0, PROBLEMS_SHOWN), ...more].join("\n")}
        placeholder={isMany ? `${files[0]?.file.name}, 0x…` : "0x…"}
        rows={isMany ? 5 : 2}
        spellCheck={false}
        autoCapitalize="off"
        value={draft.recipients}
        onChange={({ target }) => onEdit({ recipients: target.value })}
      />
    </div>
  );
}
