import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/field";
import { Problem } from "@/components/ui/problem";
import { api } from "@/lib/browser/api";
import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import { STAMPS_PER_REQUEST } from "@/lib/core/values/limits";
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
    <Card title="A free stamp">
      <div className="space-y-4">
        <p className="text-muted">
          It proves when the file existed, and that is all that most people need. It names nobody, unless you
          are signed in.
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
        <Problem error={stamping.error} />
      </div>
    </Card>
  );
}
