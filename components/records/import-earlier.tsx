import type { ReactNode } from "react";
import { Options, Select } from "@/components/ui/field";
import { LongList } from "@/components/ui/long-list";
import { Notice } from "@/components/ui/notice";
import { UserText } from "@/components/ui/user-text";
import { describeMisreading, type EarlierChoice, standing } from "@/lib/core/earlier-readings/misreadings";
import { plural } from "@/lib/core/text/format";
import type { EarlierImport } from "@/lib/sdk/earlier-imports";

const CHOICES = { "": "Choose…", replace: "Replace them", keep: "Keep them" };

interface EarlierRecordsProps extends EarlierImport {
  choice?: EarlierChoice;
  onChoice: (choice?: EarlierChoice) => void;
}

/** The records that an earlier release made of this table with other values, and what becomes of them. */
export function EarlierRecords({ misreadings, unchecked, choice, onChoice }: EarlierRecordsProps): ReactNode {
  if (unchecked) return <Notice tone="warning">{unchecked}</Notice>;
  if (misreadings.length === 0) return null;
  return (
    <div className="space-y-3">
      <Notice tone="warning" title="You have imported this table before">
        An earlier release read it differently, and made {plural(misreadings.length, "record")} with other
        values.
      </Notice>
      <LongList label="Rows that differ" items={misreadings}>
        {(misreading) => (
          <li key={misreading.record.id} className="py-2 text-sm">
            <UserText>{describeMisreading(misreading)}</UserText>
          </li>
        )}
      </LongList>
      {standing(misreadings).length > 0 && (
        <Select
          label="The earlier records"
          hint="Replacing creates the right records, and revokes the earlier ones for good. Keeping leaves those rows with the records that they have."
          value={choice ?? ""}
          onChange={({ target }) => onChoice((target.value || undefined) as EarlierChoice)}
        >
          <Options words={CHOICES} />
        </Select>
      )}
    </div>
  );
}
