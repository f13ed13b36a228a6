import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Copyable, Detail, Details } from "@/components/ui/details";
import type { Network } from "@/lib/chain/networks";
import type { Proof } from "@/lib/core/proofs/proof";
import { isOfFile } from "@/lib/core/records/document";
import { ExplorerValue } from "./explorer-value";

interface ChainCardProps {
  proof: Proof;
  network: Network;
  contract: string;
  fileHash?: string;
}

export function ChainCard({
  proof,
  network: { chainName, chainId, explorerUrl },
  contract,
  fileHash,
}: ChainCardProps): ReactNode {
  return (
    <Card title="On the chain">
      <Details>
        {proof.kind === "record" && isOfFile(proof) && (
          <Detail label="File’s SHA-256">
            {fileHash ? <Copyable value={fileHash} label="file’s hash" /> : "Not known to this site."}
          </Detail>
        )}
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
