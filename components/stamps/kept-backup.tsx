import { useMutation, useQuery } from "@tanstack/react-query";
import { type ChangeEvent, type ReactNode, useRef } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { readStamps, writeStamps } from "@/lib/browser/kept/database";
import { type KeptStamp, newTo } from "@/lib/browser/kept/kept-stamp";
import { askForPersistentStorage } from "@/lib/browser/persistent-storage";
import { saveFile } from "@/lib/browser/save-file";
import { plural } from "@/lib/core/text/format";
import { secretsFile } from "./secrets-file";

async function importBackup(file: File): Promise<string> {
  const incoming = await (await import("@/lib/browser/kept/backup")).readBackup(file);
  const added = newTo(await readStamps(), incoming);
  await writeStamps(added);
  const known = incoming.length - added.length;
  return `Added ${plural(added.length, "stamp")}.${known > 0 ? ` Already here: ${known}.` : ""}`;
}

export function KeptBackup({
  stamps,
  onChange,
}: {
  stamps: KeptStamp[];
  onChange: () => unknown;
}): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const importing = useMutation({ mutationFn: importBackup, onSuccess: onChange });
  const { data: lasts } = useQuery({
    queryKey: ["persistent-storage"],
    queryFn: askForPersistentStorage,
    enabled: stamps.length > 0,
    staleTime: Infinity,
  });

  function onPick({ target }: ChangeEvent<HTMLInputElement>): void {
    const [file] = target.files ?? [];
    if (file) importing.mutate(file);
    target.value = "";
  }

  return (
    <div className="space-y-3 border-t border-line pt-4">
      {stamps.length > 0 && (
        <p className="text-sm text-muted">
          {lasts
            ? "Clearing this site’s data erases this list."
            : "This browser may erase this list by itself."}{" "}
          A backup brings it back, here or in another browser. Keep it private: its secrets revoke your
          stamps.
        </p>
      )}
      <div className="grid gap-2 sm:flex">
        {stamps.length > 0 && (
          <Button variant="secondary" size="small" onClick={() => saveFile(secretsFile(stamps))}>
            Export a backup
          </Button>
        )}
        <Button
          variant="secondary"
          size="small"
          busy={importing.isPending}
          onClick={() => picker.current?.click()}
        >
          Import a backup
        </Button>
      </div>
      <input ref={picker} type="file" hidden onChange={onPick} />
      {importing.data && <Notice>{importing.data}</Notice>}
      <Problem error={importing.error} />
    </div>
  );
}
