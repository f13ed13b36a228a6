import { type ReactNode, useState } from "react";
import { MatchingDrop } from "@/components/publishing/matching-drop";
import { PublishingTerms } from "@/components/publishing/publishing-terms";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { CostTable } from "@/components/wallet/cost-table";
import { useTerms } from "@/lib/browser/wallet/use-terms";
import type { Proof } from "@/lib/core/proofs/proof";
import { formatBytes, formatDuration } from "@/lib/core/text/format";
import { HolderGate } from "./holder-gate";

const GAS_TO_PAY = 100_000;

interface PayForPublishingProps {
  proof: Proof;
  busy: boolean;
  /** Without a file, the holder means to give an Arweave id of their own. */
  onPay: (file?: File) => void;
}

/** Asks for the file before the money, so that nobody pays for a file that they no longer have. */
export function PayForPublishing({ proof, busy, onPay }: PayForPublishingProps): ReactNode {
  const { delegate, limits, verificationPrice, verificationWindow } = useTerms();
  const [file, setFile] = useState<File>();
  const [storesItself, setStoresItself] = useState(delegate === null);
  const isFirst = proof.publication.state === "none";
  return (
    <Card title={isFirst ? "Publish the file" : "Publish it again"}>
      <fieldset disabled={busy} className="min-w-0 space-y-5">
        <p className="text-sm text-muted">
          <PublishingTerms />
        </p>
        {!storesItself &&
          (file ? (
            <Notice tone="success">“{file.name}” is the file that was certified.</Notice>
          ) : (
            <MatchingDrop
              title="Drop the certified file"
              hint="It is checked on this device, and uploaded only after you pay."
              proofs={[proof]}
              onMatch={([match]) => setFile(match?.[1])}
            />
          ))}
        <Checkbox
          label="I will store the file on Arweave myself"
          hint={`For files of up to ${formatBytes(limits.oracleBytes)}. After paying you have ${formatDuration(verificationWindow)} to give its id here.`}
          disabled={delegate === null}
          checked={storesItself}
          onChange={({ target }) => setStoresItself(target.checked)}
        />
        <CostTable lines={[{ label: "Publishing", wei: BigInt(verificationPrice) }]} gas={GAS_TO_PAY} />
        <HolderGate proof={proof}>
          <Button
            className="max-sm:w-full"
            busy={busy}
            disabled={!storesItself && !file}
            onClick={() => onPay(storesItself ? undefined : file)}
          >
            {isFirst ? "Pay and publish" : "Pay again"}
          </Button>
        </HolderGate>
      </fieldset>
    </Card>
  );
}
