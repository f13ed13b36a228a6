import type { Hex } from "@/lib/core/values/hash";
import { serviceAccounts } from "../platform/chain/accounts";
import { chain, router } from "../platform/chain/client";
import { contractRevision } from "../platform/chain/revision";
import { sendTransaction } from "../platform/chain/sender";
import type { Again, Job } from "../platform/jobs/job";
import { config } from "../platform/settings/config";
import { observeHash, UnfinishedDownloadError } from "./arweave/observe";
import { againWhenArweaveMayHaveMoved, againWhenChainMayHaveMoved } from "./pace";
import { isSubmittedForGood, type Publication, readPublication } from "./publication";

/** Hashes the file that was submitted for a token, once it is settled, and reports what it saw. */
export const oracleJob: Job<{ tokenId: string }> = {
  name: "oracle",
  enabled: () => serviceAccounts().oracle !== undefined,
  concurrency: 8,
  async run({ tokenId }): Promise<Again | void> {
    const { oracle } = serviceAccounts();
    const submitted = oracle && (await awaitingReport(tokenId, oracle.address));
    if (!submitted) return;

    // A report of revision 1 names only the round, and after a reorg it would count for another id.
    const namesFile = (await contractRevision()) >= 2;
    if (!namesFile && !(await isSubmittedForGood(submitted))) return againWhenChainMayHaveMoved();

    const { arweaveId, hash, round } = submitted;
    const observed = await observeHash(arweaveId, hash, {
      gateways: config().ARWEAVE_GATEWAY_URLS,
      confirmations: config().ARWEAVE_CONFIRMATIONS,
      maxBytes: config().MAX_ORACLE_BYTES,
    }).catch((error: unknown) => {
      if (!(error instanceof UnfinishedDownloadError)) throw error;
    });
    if (!observed) return againWhenArweaveMayHaveMoved();

    await sendTransaction(oracle, async (blockNumber) => {
      // A download can take long. The holder may have replaced the id, and a reorg can do so within a round.
      const now = await awaitingReport(tokenId, oracle.address, blockNumber);
      if (now?.round !== round || now.arweaveId !== arweaveId || now.hash !== hash) return null;
      return namesFile
        ? { ...router(), functionName: "reportFile", args: [BigInt(tokenId), round, arweaveId, observed] }
        : { ...router(), functionName: "reportVerification", args: [BigInt(tokenId), round, observed] };
    });
  },
};

async function awaitingReport(
  tokenId: string,
  oracle: Hex,
  blockNumber?: bigint,
): Promise<Publication | undefined> {
  const publication = await readPublication(tokenId, blockNumber);
  if (publication?.state !== "pending" || publication.deleted) return undefined;
  const args = [BigInt(tokenId), publication.round, oracle] as const;
  const reported = await chain().readContract({
    ...router(),
    functionName: "hasReported",
    args,
    blockNumber,
  });
  return reported ? undefined : publication;
}
