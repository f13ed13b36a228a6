import { useRef, useState } from "react";
import type { PublicClient } from "viem";
import { usePublicClient } from "wagmi";
import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import { startUploads } from "@/lib/browser/publishing/uploads";
import { mintCall } from "@/lib/browser/transactions/calls";
import { type Transaction, useTransaction } from "@/lib/browser/transactions/use-transaction";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { mintedTokens, type MintItem, type MintPlan } from "@/lib/chain/mint";
import { nextMintCall } from "@/lib/chain/mint-gas";
import type { Hex } from "@/lib/core/values/hash";
import { minted } from "./minted-tokens";

export interface Certifying {
  transaction: Transaction;
  /** Which transaction of how many is under way. */
  part?: { number: number; of: number };
  /** Sends transactions one after another, and stops at the first that does not go through. */
  certify: (plan: MintPlan, account: Hex, files: HashedFile[]) => Promise<void>;
}

/** Mints, adds each token to `minted`, and starts its upload if it is to be published. */
export function useCertifying(): Certifying {
  const site = useSiteConfig();
  const client = usePublicClient() as PublicClient;
  const [part, setPart] = useState<Certifying["part"]>();
  // Empty after a reload. The result then asks for the files again.
  const filesByHash = useRef(new Map<Hex, File>());

  const transaction = useTransaction<MintItem[]>("certify", (logs, items) => {
    const ids = new Map(mintedTokens(logs, site.contracts.registry).map(({ hash, id }) => [hash, id]));
    const tokens = items.flatMap(({ hash, title, description = "", publish }) => {
      const id = ids.get(hash);
      return id ? [{ id, hash, title: title || description, publish }] : [];
    });
    startUploads(
      tokens.flatMap(({ id, hash, publish }): [string, File][] => {
        const file = filesByHash.current.get(hash);
        return publish && file ? [[id, file]] : [];
      }),
    );
    minted.set([...minted.get(), ...tokens]);
  });

  async function certify(plan: MintPlan, account: Hex, files: HashedFile[]): Promise<void> {
    filesByHash.current = new Map(files.map(({ hash, file }) => [hash, file]));
    setPart({ number: 1, of: 1 });
    for (let done = 0, number = 1; done < plan.items.length; number++) {
      const call = await nextMintCall(client, account, plan, done);
      done += call.items.length;
      setPart({ number, of: number + Math.ceil((plan.items.length - done) / call.items.length) });
      if (!(await transaction.send(mintCall(call, site), call.items))) break;
    }
    setPart(undefined);
  }

  return { transaction: { ...transaction, busy: transaction.busy || part !== undefined }, part, certify };
}
