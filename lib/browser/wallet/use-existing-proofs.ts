import { useEffect, useState } from "react";
import type { PublicClient } from "viem";
import { usePublicClient } from "wagmi";
import { registryAbi } from "@/lib/chain/generated/abis";
import type { Hex } from "@/lib/core/values/hash";
import { useSiteConfig } from "./site-config";

const FILES_PER_ROUND = 30;

export interface ExistingProofs {
  status: "checking" | "done" | "failed";
  /** The id of a live token, for each hash that has one. */
  ids: ReadonlyMap<Hex, string>;
}

/** Asks the chain, which answers for many hashes in one request and is never behind. Pass a stable list. */
export function useExistingProofs(files: readonly { hash: Hex }[]): ExistingProofs {
  const client = usePublicClient() as PublicClient;
  const { registry } = useSiteConfig().contracts;
  const [existing, setExisting] = useState<ExistingProofs>({ status: "checking", ids: new Map() });

  useEffect(() => {
    let wanted = true;
    const ids = new Map<Hex, string>();
    const report = (status: ExistingProofs["status"]): void => {
      if (wanted) setExisting({ status, ids: new Map(ids) });
    };
    async function lookUp({ hash }: { hash: Hex }): Promise<void> {
      const call = { address: registry, abi: registryAbi, functionName: "getProofIdByHash" } as const;
      const id = await client.readContract({ ...call, args: [hash] });
      if (id !== 0n) ids.set(hash, id.toString());
    }
    async function lookUpAll(): Promise<void> {
      for (let start = 0; start < files.length && wanted; start += FILES_PER_ROUND) {
        await Promise.all(files.slice(start, start + FILES_PER_ROUND).map(lookUp));
        report(start + FILES_PER_ROUND < files.length ? "checking" : "done");
      }
    }
    lookUpAll().catch(() => report("failed"));
    return () => void (wanted = false);
  }, [client, registry, files]);

  return existing;
}
