import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Copyable, Detail, Details } from "@/components/ui/details";
import type { Network } from "@/lib/chain/networks";
import type { Proof } from "@/lib/core/proofs/proof";
import { ExplorerValue } from "./explorer-value";

interface ChainCardProps {
  proof: Proof;
  network: Network;
  contract: string;
}

export function ChainCard({
  proof,
  network: { chainName, chainId, explorerUrl },
  contract,
}: ChainCardProps): ReactNode {
  return (
    <Card title="On the chain">
      <Details>
        <Detail label={proof.kind === "record" ? "Record’s hash" : "SHA-256 hash"}>
          <Copyable value={proof.hash} label="hash" />
        </Detail>
        <Detail label="Chain">
          {chainName} ({chainId})
        </Detail>
        <Detail label="Contract">
          <ExplorerValue kind="address" value={contract} label="contract" explorerUrl={explorerUrl} />
        </Detail>
        <Detail label={proof.kind === "token" ? "Token" : "Id"}>
          <Copyable value={proof.id} label="id" />
        </Detail>
        {proof.transactionHash && (
          <>
            <Detail label="Transaction">
              <ExplorerValue
                kind="tx"
                value={proof.transactionHash}
                label="transaction"
                explorerUrl={explorerUrl}
              />
            </Detail>
            <Detail label="Block">
              <ExplorerValue
                kind="block"
                value={`${proof.blockNumber}`}
                label="block number"
                explorerUrl={explorerUrl}
              />
            </Detail>
          </>
        )}
      </Details>
    </Card>
  );
}
