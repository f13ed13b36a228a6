import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useConfirm } from "@/components/ui/confirm";
import { Input } from "@/components/ui/field";
import { LongList } from "@/components/ui/long-list";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { deleteStamps, readStamps } from "@/lib/browser/kept/database";
import { type KeptStamp, keyOf, searchStamps } from "@/lib/browser/kept/kept-stamp";
import { sendDrafts } from "@/lib/browser/kept/stamp-and-keep";
import { plural } from "@/lib/core/text/format";
import { KeptBackup } from "./kept-backup";
import { KeptRow } from "./kept-row";
import { SaveEvidence } from "./save-evidence";

const { compare } = new Intl.Collator("en", { numeric: true });

async function newestFirst(): Promise<KeptStamp[]> {
  return (await readStamps()).sort((a, b) => compare(b.keptAt, a.keptAt) || compare(a.file, b.file));
}

/** The stamps that were made in this browser, or imported into it. They need no wallet. */
export function KeptStamps(): ReactNode {
  const kept = useQuery({
    queryKey: ["kept-stamps"],
    queryFn: newestFirst,
    networkMode: "always",
    retry: false,
    gcTime: 0,
  });
  const reload = (): Promise<unknown> => kept.refetch();
  return (
    <Card title="Stamps in this browser">
      <div className="space-y-4">
        {kept.isPending && <Notice icon="spinner">Loading…</Notice>}
        {kept.error && (
          <Notice tone="warning" title="This browser keeps no stamps">
            Its storage is blocked for this site. Download the secrets each time that you stamp.
          </Notice>
        )}
        {kept.data?.length === 0 && (
          <p className="text-muted">
            Stamps that you make here are kept with their file’s name and their secret.
          </p>
        )}
        {kept.data && kept.data.length > 0 && <StampList stamps={kept.data} onChange={reload} />}
        {kept.data && <KeptBackup stamps={kept.data} onChange={reload} />}
      </div>
    </Card>
  );
}

function StampList({ stamps, onChange }: { stamps: KeptStamp[]; onChange: () => unknown }): ReactNode {
  const [typed, setTyped] = useState("");
  const query = useDeferredValue(typed);
  const found = useMemo(() => searchStamps(stamps, query), [stamps, query]);
  const made = found.flatMap(({ id, file, hash }) => (id ? [{ id, file, hash }] : []));
  const drafts = stamps.filter(({ id }) => !id);
  const sending = useMutation({ mutationFn: () => sendDrafts(drafts), onSettled: onChange });
  const forgetting = useMutation({ mutationFn: deleteStamps, onSettled: onChange, networkMode: "always" });
  const { ask, dialog } = useConfirm();

  async function forget(): Promise<void> {
    const agreed = await ask({
      title: `Forget ${plural(found.length, "stamp")}?`,
      body: "The stamps go on standing. This browser loses their names, links and secrets, and only a backup brings those back.",
      action: "Forget for good",
    });
    if (agreed) forgetting.mutate(found);
  }

  return (
    <>
      {drafts.length > 0 && (
        <Notice tone="warning" title={`No answer yet for ${plural(drafts.length, "stamp")}`}>
          <p>The secrets are safe here. Sending again finds what did arrive, and makes the rest.</p>
          <Button size="small" className="mt-2" busy={sending.isPending} onClick={() => sending.mutate()}>
            Send again
          </Button>
        </Notice>
      )}
      <Problem error={sending.error ?? forgetting.error} />
      <Input
        label="Search the stamps in this browser"
        hideLabel
        type="search"
        placeholder="Search by file name, hash or link"
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      <p role="status" className="flex items-center justify-between gap-4 text-sm text-muted">
        {found.length > 0 ? plural(found.length, "stamp") : "No stamp matches. Try other words."}
        {found.length > 0 && (
          <button type="button" className="link py-1" onClick={forget}>
            Forget {found.length > 1 ? "these" : "it"}
          </button>
        )}
      </p>
      {found.length > 0 && (
        <div>
          <LongList label="Stamps in this browser" items={found}>
            {(stamp) => <KeptRow key={keyOf(stamp)} stamp={stamp} />}
          </LongList>
        </div>
      )}
      {made.length > 0 && <SaveEvidence proofs={made} />}
      {dialog}
    </>
  );
}
