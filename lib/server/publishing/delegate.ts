import type { PrivateKeyAccount } from "viem";
import { ARWEAVE_STORAGE } from "@/lib/chain/mint";
import { mimeTypeNumber } from "@/lib/core/publication/mime";
import type { Hex } from "@/lib/core/values/hash";
import { serviceAccounts } from "../platform/chain/accounts";
import { router } from "../platform/chain/client";
import { contractRevision } from "../platform/chain/revision";
import { sendTransaction } from "../platform/chain/sender";
import { db } from "../platform/db/client";
import { type Again, FinalJobError, type Job } from "../platform/jobs/job";
import { enqueue } from "../platform/jobs/queue";
import { config } from "../platform/settings/config";
import {
  discardAcceptedFile,
  type FileOwner,
  findAcceptedFile,
  hashFile,
  keepAcceptedFile,
} from "./accepted-files";
import { type DataItem, signFile } from "./arweave/data-item";
import { hasDebt } from "./debts";
import { detectMimeType } from "./detect-mime";
import { forgetHandover, noteHandover } from "./handover";
import { againWhenArweaveMayHaveMoved } from "./pace";
import { isVerifiedForGood, type Publication, readPublication, whyNotOurs } from "./publication";
import { findRecord, type Payer, recordOf, replaceIfLost, storeOnce } from "./store-once";

/** A reorg or a change of mind can make a file wanted again, so it is not dropped at once. */
const UNWANTED_FILE_LIFE_MS = 3_600_000;

/** How long a holder has to pay again, with no new upload, after a lost window or the refund of its fee. */
const LOST_WINDOW_FILE_LIFE_MS = 90 * 86_400_000;

/** Soon enough to follow a token that a reorg has dropped and that is then mined again. */
const MISSING_TOKEN_SECONDS = 60;

interface KeptFile {
  owner: FileOwner;
  file: string;
}

interface Delegate extends Payer {
  account: PrivateKeyAccount;
  key: Hex;
}

function ownDelegate(): Delegate | undefined {
  const { DELEGATE_PRIVATE_KEY: key, ARWEAVE_UPLOAD_URL: bundler } = config();
  const account = serviceAccounts().delegate;
  return account && key && bundler ? { account, address: account.address, key, bundler } : undefined;
}

export function canPublish(): boolean {
  return ownDelegate() !== undefined;
}

/** Stores a token's accepted file on Arweave, submits its id, and keeps the file until it is verified. */
export const delegateJob: Job<FileOwner> = {
  name: "delegate",
  enabled: canPublish,
  async run(owner): Promise<Again | void> {
    const [delegate, accepted] = [ownDelegate(), await findAcceptedFile(owner)];
    if (!delegate || !accepted) return;
    const kept = { owner, file: accepted.file };
    const found = await readPublication(owner.tokenId);
    const publication = owner.hash && found?.hash !== owner.hash ? undefined : found;
    if (!publication && (await followRenumbering(kept))) return discardAcceptedFile(owner);

    if (publication?.state === "paid")
      await (whyNotOurs(publication) ? forgetHandover : noteHandover)(publication);

    if (publication && !whyNotOurs(publication)) {
      await publish(delegate, publication, kept);
    } else if (publication?.state === "pending" && !publication.deleted) {
      return (await watchSubmitted(delegate, publication, kept)) ?? againWhenArweaveMayHaveMoved();
    } else if (publication?.state === "verified") {
      // Until the round is settled in a final block, a reorg can undo the submission, and the file is needed again.
      if (await isVerifiedForGood(owner.tokenId)) return discardAcceptedFile(owner);
    } else if (publication && (await awaitsNewPayment(publication))) {
      // A payment starts this job, and so does each sweep.
      return;
    } else if (accepted.ageMs > UNWANTED_FILE_LIFE_MS) {
      return discardAcceptedFile(owner);
    } else {
      const soon = Math.min(MISSING_TOKEN_SECONDS, config().MAX_RETRY_SECONDS, accepted.ageMs / 1000 + 1);
      return { againInSeconds: publication ? UNWANTED_FILE_LIFE_MS / 1000 : soon };
    }
    return againWhenArweaveMayHaveMoved();
  },
};

async function awaitsNewPayment(publication: Publication): Promise<boolean> {
  const { deleted, state, deadline } = publication;
  const since = new Date(Date.now() - LOST_WINDOW_FILE_LIFE_MS);
  const isLost = state === "expired" || state === "failed";
  return !deleted && ((isLost && deadline > since) || hasDebt(publication, since));
}

/** Hands the file to the tokens that now wait for it, and says whether there were any. */
async function followRenumbering({ owner: { tokenId, hash }, file }: KeptFile): Promise<boolean> {
  if (!hash) return false;
  const where = { hash, publicationState: "paid", id: { not: BigInt(tokenId) } } as const;
  const heirs: FileOwner[] = [];
  for (const { id } of await db().token.findMany({ where, select: { id: true }, take: 100 })) {
    const publication = await readPublication(`${id}`);
    if (publication?.hash === hash && !whyNotOurs(publication)) heirs.push({ tokenId: `${id}`, hash });
  }
  for (const heir of heirs) await keepAcceptedFile(heir, file);
  await enqueue(delegateJob, heirs);
  return heirs.length > 0;
}

async function publish(delegate: Delegate, publication: Publication, kept: KeptFile): Promise<void> {
  const { item, mimeType } = await sign(delegate, publication, kept);
  const { tokenId, hash } = publication;
  if (!(await storeOnce(delegate, item, hash))) return;

  await sendTransaction(delegate.account, async (blockNumber) => {
    const now = await readPublication(tokenId, blockNumber);
    if (now?.hash !== hash || whyNotOurs(now)) return null;
    const args = [[BigInt(tokenId)], [item.id], [ARWEAVE_STORAGE], [mimeTypeNumber(mimeType)]];
    return { ...router(), functionName: "verifyHashFileUrl", args };
  });
}

async function watchSubmitted(
  delegate: Delegate,
  publication: Publication,
  kept: KeptFile,
): Promise<Again | void> {
  const { arweaveId, hash } = publication;
  const signed = async (): Promise<DataItem> => (await sign(delegate, publication, kept)).item;
  // An item that is older than the database's records is ours if the file signs to its id.
  const record =
    (await findRecord(arweaveId)) ??
    ((await signed()).id === arweaveId ? await recordOf(arweaveId, hash, "taken") : undefined);
  if (record) return replaceIfLost(delegate, record, signed);
  // Another id is the holder's own, and ours is not needed unless they can still go back to it.
  if ((await contractRevision()) < 2) return discardAcceptedFile(kept.owner);
  return { againInSeconds: UNWANTED_FILE_LIFE_MS / 1000 };
}

async function sign(
  { key }: Delegate,
  { tokenId, hash }: Publication,
  { owner, file }: KeptFile,
): Promise<{ item: DataItem; mimeType: string }> {
  // Publishing cannot be undone. A disk fault can change the file, and a reorg the token behind the id.
  if ((await hashFile(file)) !== hash) {
    await discardAcceptedFile(owner);
    throw new FinalJobError(`The kept file no longer matches proof ${tokenId}. It must be uploaded again.`);
  }
  const mimeType = await detectMimeType(file);
  const tags = { "Content-Type": mimeType, "App-Name": "Sealstone", "File-Hash": hash.slice(2) };
  return { item: await signFile(file, tags, key), mimeType };
}
