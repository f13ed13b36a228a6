import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { useMintQuote } from "@/lib/browser/wallet/use-quote";
import type { MintPlan } from "@/lib/chain/mint";
import { formatWei, roundUpWei } from "@/lib/core/text/format";
import { type Draft, titleOf } from "./draft";

interface NoTitleProps {
  files: HashedFile[];
  draft: Draft;
  planOf: (draft: Draft) => MintPlan | undefined;
  onEdit: (change: Partial<Draft>) => void;
}

export function NoTitle({ files, draft, planOf, onEdit }: NoTitleProps): ReactNode {
  const { currency } = useSiteConfig();
  const field = draft.noFee ? "description" : "title";
  const isChosen = files.every((entry) => titleOf(entry, draft).trim() === "");
  const isMany = files.length > 1;
  const none = Object.fromEntries(files.map(({ hash }) => [hash, ""]));
  const titled = useMintQuote(planOf(isChosen ? { ...draft, titles: {} } : draft));
  const untitled = useMintQuote(planOf({ ...draft, titles: none }));
  const saving = titled && untitled ? titled.networkFee - untitled.networkFee : 0n;
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
      <Button variant="secondary" size="small" onClick={() => onEdit({ titles: isChosen ? {} : none })}>
        {isChosen
          ? `Use the ${isMany ? "files’ names" : "file’s name"}`
          : `Use no ${field}${isMany ? "s" : ""}`}
      </Button>
      <p className="min-w-48 flex-1 text-sm text-muted">
        With no {field}, no file name is published.{" "}
        {titled && saving > 0n
          ? `It saves about ${formatWei(roundUpWei(saving), currency)}, or ${(saving * 100n) / titled.networkFee}% of the network fee.`
          : "It also lowers the network fee."}
      </p>
    </div>
  );
}
