import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Progress } from "@/components/ui/progress";
import { cancelUploads, startUploads, uploads } from "@/lib/browser/publishing/uploads";
import { useStore } from "@/lib/browser/store";
import type { Proof } from "@/lib/core/proofs/proof";
import { MatchingDrop } from "./matching-drop";

/** Gets the files of paid tokens to the delegate: shows progress, resumes, or asks for what this tab lacks. */
export function UploadPanel({ proofs }: { proofs: Pick<Proof, "id" | "hash">[] }): ReactNode {
  const all = useStore(uploads);
  const open = proofs.filter(({ id }) => all.get(id)?.phase !== "sent");
  if (open.length === 0) return null;

  if (open.some(({ id }) => all.get(id)?.phase === "sending")) {
    const shares = proofs.map(({ id }) => {
      const upload = all.get(id);
      if (upload?.phase === "sending") return upload.sentBytes / Math.max(upload.file.size, 1);
      return upload?.phase === "sent" ? 1 : 0;
    });
    return (
      <div className="flex items-center gap-4">
        <Progress
          label="Uploading. Keep this tab open."
          value={shares.reduce((a, b) => a + b) / shares.length}
        />
        <Button variant="secondary" size="small" onClick={cancelUploads}>
          Stop
        </Button>
      </div>
    );
  }

  const stopped = open.flatMap(({ id }) => {
    const upload = all.get(id);
    return upload?.phase === "stopped" ? [{ id, ...upload }] : [];
  });
  return (
    <div className="space-y-3">
      {stopped[0] && (
        <Notice tone="warning" title="The upload did not finish">
          <p className="mb-3">{stopped[0].reason}</p>
          <Button size="small" onClick={() => startUploads(stopped.map(({ id, file }) => [id, file]))}>
            Resume the upload
          </Button>
        </Notice>
      )}
      <MatchingDrop
        title={open.length > 1 ? "Drop the files again" : "Drop the file again"}
        hint="If the upload never finished, it goes on from where it stopped. It is paid for, and needs no wallet."
        proofs={open}
        onMatch={startUploads}
      />
    </div>
  );
}
