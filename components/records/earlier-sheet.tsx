import { type ReactNode, useState } from "react";
import { DropZone } from "@/components/ui/drop-zone";
import { UserText } from "@/components/ui/user-text";
import { HandOut } from "./hand-out";

export function EarlierSheet(): ReactNode {
  const [sheet, setSheet] = useState<File>();
  return (
    <div className="space-y-4">
      <DropZone
        compact
        title="Drop the sheet"
        hint="It is links-and-secrets.csv, also if a spreadsheet has saved it again. It stays on this device."
        onFiles={([file]) => setSheet(file)}
      />
      {sheet && (
        <>
          <p className="font-medium wrap-anywhere">
            <UserText>{sheet.name}</UserText>
          </p>
          <HandOut sheet={sheet} />
        </>
      )}
    </div>
  );
}
