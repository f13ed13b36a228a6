import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { api } from "@/lib/browser/api";
import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import { STAMPS_PER_REQUEST } from "@/lib/core/limits";
import type { NamedStamp } from "./secrets-file";

interface StampOfferProps {
  files: HashedFile[];
  /** Hears of each request's stamps as they come, so that an error later loses no secret. */
  onStamped: (stamps: NamedStamp[]) => void;
}

export function StampOffer({ files, onStamped }: StampOfferProps): ReactNode {
  const [unlisted, setUnlisted] = useState(false);
  const stamping = useMutation({
    async mutationFn() {
      for (let start = 0; start < files.length; start += STAMPS_PER_REQUEST) {
        const part = files.slice(start, start + STAMPS_PER_REQUEST);
        const receipts = await api.stamp(
          part.map(({ hash }) => hash),
          { unlisted },
        );
        onStamped(receipts.map((receipt, index) => ({ file: part[index]?.file.name ?? "", ...receipt })));
      }
    },
  });
  return (
    <Card title="Just the date and time">
      <div className="space-y-4">
        <p className="text-muted">
          A stamp proves when the file existed. It has no title and cannot be handed over. It names nobody,
          unless you are signed in.
        </p>
        <Checkbox
          label="Keep it unlisted"
          hint="Someone who has only the file will not find the stamp. They need its link or bundle."
          checked={unlisted}
          onChange={({ target }) => setUnlisted(target.checked)}
        />
        <Button className="max-sm:w-full" busy={stamping.isPending} onClick={() => stamping.mutate()}>
          Timestamp for free, no wallet
        </Button>
        {stamping.error && <Notice tone="danger">{stamping.error.message}</Notice>}
      </div>
    </Card>
  );
}
