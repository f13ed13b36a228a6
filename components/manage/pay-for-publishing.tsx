import { type ReactNode, useState } from "react";
import { MatchingDrop } from "@/components/publishing/matching-drop";
import { PublishingTerms } from "@/components/publishing/publishing-terms";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { CostTable } from "@/components/wallet/cost-table";
import { payForPublishingCall } from "@/lib/browser/transactions/calls";
import { useOracleShortage } from "@/lib/browser/wallet/use-oracle-shortage";
import { useNetworkFee } from "@/lib/browser/wallet/use-quote";
import { useTerms } from "@/lib/browser/wallet/use-terms";
import type { Proof } from "@/lib/core/proofs/proof";
import { formatBytes, formatDuration } from "@/lib/core/text/format";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import { HolderGate } from "./holder-gate";

interface PayForPublishingProps {
  proof: Proof;
  busy: boolean;
  /** Without a file, the holder means to give an Arweave id of their own. */
  onPay: (delegate: Hex, file?: File) => void;
}

/** Asks for the file before the money, so that nobody pays for a file that they no longer have. */
export function PayForPublishing({ proof, busy, onPay }: PayForPublishingProps): ReactNode {
  const terms = useTerms();
  const { delegate, limits, verificationPrice, verificationWindow } = terms;
  const [file, setFile] = useState<File>();
  const [storesItself, setStoresItself] = useState(delegate === null);
  const isFirst = proof.publication.state === "none";
  const shortage = useOracleShortage();
  const title = isFirst ? "Publish the file" : "Publish it again";
  const chosen = storesItself ? null : delegate;
  const fee = useNetworkFee(
    payForPublishingCall(proof.id, chosen ?? ZERO_ADDRESS, terms).request,
    proof.owner,
  );
  if (shortage && !busy)
    return (
      <Card title={title}>
        <Notice tone="warning" title="Publishing is closed for now">
          {shortage}
        </Notice>
      </Card>
    );
  return (
    <Card title={title}>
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
        <DelegateChoice chosen={chosen} present={proof.publication.delegate} />
        <CostTable lines={[{ label: "Publishing", wei: BigInt(verificationPrice) }]} fee={fee} />
        <HolderGate proof={proof}>
          <Button
            className="max-sm:w-full"
            busy={busy}
            disabled={!storesItself && !file}
            onClick={() => onPay(chosen ?? ZERO_ADDRESS, storesItself ? undefined : file)}
          >
            {isFirst ? "Pay and publish" : "Pay again"}
          </Button>
        </HolderGate>
      </fieldset>
    </Card>
  );
}

function DelegateChoice({ chosen, present }: Record<"chosen" | "present", Hex | null>): ReactNode {
  return (
    <div className="space-y-1 rounded-md bg-sunken p-3.5 text-sm">
      <p className="font-medium">Delegate: {chosen ? "this site" : "nobody"}</p>
      {chosen ? (
        <p>
          Paying lets <span className="font-mono break-all">{chosen}</span> give the file’s Arweave id for
          you.
        </p>
      ) : (
        <p>Only you can give the file’s Arweave id.</p>
      )}
      {present && present !== chosen && (
        <p>
          Paying removes the present delegate, <span className="font-mono break-all">{present}</span>.
        </p>
      )}
    </div>
  );
}
