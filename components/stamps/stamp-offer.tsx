import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/field";
import { Problem } from "@/components/ui/problem";
import { pathOf } from "@/lib/browser/dropped-files";
import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import { type MadeStamp, stampAndKeep } from "@/lib/browser/kept/stamp-and-keep";

interface StampOfferProps {
  files: HashedFile[];
  /** Hears of each request's stamps as they come, so that an error later loses no secret. */
  onStamped: (stamps: MadeStamp[]) => void;
}

export function StampOffer({ files, onStamped }: StampOfferProps): ReactNode {
  const [unlisted, setUnlisted] = useState(false);
  const stamping = useMutation({
    mutationFn: () =>
      stampAndKeep(
        files.map(({ file, hash }) => ({ file: pathOf(file), hash })),
        unlisted,
        onStamped,
      ),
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
