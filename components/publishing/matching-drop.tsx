import { type ReactNode, useState } from "react";
import { DropZone } from "@/components/ui/drop-zone";
import { HashingStatus } from "@/components/ui/hashing-status";
import { Problem } from "@/components/ui/problem";
import { useHashing } from "@/lib/browser/hashing/use-hashing";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import type { Proof } from "@/lib/core/proofs/proof";
import { formatBytes } from "@/lib/core/text/format";

interface MatchingDropProps {
  title: string;
  hint: string;
  proofs: Pick<Proof, "id" | "hash">[];
  onMatch: (files: [proofId: string, file: File][]) => void;
}

/** Takes files for proofs that exist already. A wrong or oversized file is refused before it leaves the device. */
export function MatchingDrop({ title, hint, proofs, onMatch }: MatchingDropProps): ReactNode {
  const { uploadBytes } = useSiteConfig().limits;
  const hashing = useHashing();
  const [problem, setProblem] = useState<string>();

  async function onFiles(files: File[]): Promise<void> {
    setProblem(undefined);
    const hashed = await hashing.hash(files);
    if (hashed.length === 0) return;
    const byHash = new Map(hashed.map(({ hash, file }) => [hash, file]));
    const matches = proofs.flatMap(({ id, hash }): [string, File][] => {
      const file = byHash.get(hash);
      return file ? [[id, file]] : [];
    });
    const tooLarge = matches.find(([, file]) => file.size > uploadBytes)?.[1];
    if (matches.length === 0) {
      setProblem("This is not the file that was certified: its hash differs. Nothing was uploaded.");
    } else if (tooLarge) {
      const sizes = `${formatBytes(tooLarge.size)}, and this site uploads at most ${formatBytes(uploadBytes)}`;
      setProblem(`“${tooLarge.name}” has ${sizes}. Store it on Arweave yourself, and give its id.`);
    } else {
      onMatch(matches);
    }
  }

  return (
    <div className="space-y-3">
      <DropZone compact many={proofs.length > 1} title={title} hint={hint} onFiles={onFiles} />
      <HashingStatus hashing={hashing} />
      <Problem error={problem} />
    </div>
  );
}
