import type { PrivateKeyAccount } from "viem";
import { ARWEAVE_STORAGE } from "@/lib/chain/mint";
import type { Hex } from "@/lib/core/hash";
import { mimeTypeNumber } from "@/lib/core/mime";
import { itemState, postDataItem } from "../arweave/bundler";
import { requireCredit } from "../arweave/credit";
import { type DataItem, signFile } from "../arweave/data-item";
import { isMined } from "../arweave/gateway";
import { serviceAccounts } from "../chain/accounts";
import { router } from "../chain/client";
import { sendTransaction } from "../chain/sender";
import { config } from "../config";
import { type Again, FinalJobError, type JobHandler } from "../jobs/handler";
import { discardAcceptedFile, findAcceptedFile, hashFile } from "./accepted-files";
import { detectMimeType } from "./detect-mime";
import { againWhenArweaveMayHaveMoved } from "./pace";
import { isVerifiedForGood, type Publication, readPublication, whyNotOurs } from "./publication";

/** A closed window may reopen through a reorg or a new payment, so its file is not dropped at once. */
const UNWANTED_FILE_LIFE_MS = 3_600_000;

interface Delegate {
  account: PrivateKeyAccount;
  key: Hex;
  bundler: string;
}

function ownDelegate(): Delegate | undefined {
  const { DELEGATE_PRIVATE_KEY: key, ARWEAVE_UPLOAD_URL: bundler } = config();
  const account = serviceAccounts().delegate;
  return account && key && bundler ? { account, key, bundler } : undefined;
}

export function canPublish(): boolean {
  return ownDelegate() !== undefined;
}

/** Stores a token's accepted file on Arweave, submits its id, and keeps the file until it is verified. */
export const delegateJob: JobHandler<{ tokenId: string }> = {
  enabled: canPublish,
  async run({ tokenId }): Promise<Again | void> {
    const [delegate, accepted] = [ownDelegate(), await findAcceptedFile(tokenId)];
    if (!delegate || !accepted) return;
    const publication = await readPublication(tokenId);

    if (publication && !whyNotOurs(publication)) {
      await publish(delegate, publication, accepted.file);
    } else if (publication?.state === "pending" && !publication.deleted) {
      await postAgainIfDropped(delegate, publication, accepted.file);
    } else if (publication?.state === "verified") {
      // Until then a reorg can undo the submission, and the file is needed again.
      if (await isVerifiedForGood(tokenId)) return discardAcceptedFile(tokenId);
    } else if (accepted.ageMs > UNWANTED_FILE_LIFE_MS) {
      return discardAcceptedFile(tokenId);
    } else {
      return { againInSeconds: UNWANTED_FILE_LIFE_MS / 1000 };
    }
    return againWhenArweaveMayHaveMoved();
  },
};

async function publish(delegate: Delegate, publication: Publication, file: string): Promise<void> {
  const { item, mimeType } = await sign(delegate, publication, file);
  await store(delegate, item);

  const { tokenId, hash } = publication;
  await sendTransaction(delegate.account, async (blockNumber) => {
    const now = await readPublication(tokenId, blockNumber);
    if (now?.hash !== hash || whyNotOurs(now)) return null;
    const args = [[BigInt(tokenId)], [item.id], [ARWEAVE_STORAGE], [mimeTypeNumber(mimeType)]];
    return { ...router(), functionName: "verifyHashFileUrl", args };
  });
}

async function postAgainIfDropped(delegate: Delegate, publication: Publication, file: string): Promise<void> {
  if ((await itemState(delegate.bundler, publication.arweaveId)) !== "dropped") return;
  // A bundler can forget what it has delivered, and would charge for it again.
  if (await isMined(config().ARWEAVE_GATEWAY_URLS, publication.arweaveId)) return;
  const { item } = await sign(delegate, publication, file);
  // Otherwise the holder has submitted a copy of their own, and ours is not needed.
  if (item.id === publication.arweaveId) await store(delegate, item);
  else await discardAcceptedFile(publication.tokenId);
}

async function store({ bundler, account }: Delegate, item: DataItem): Promise<void> {
  // What an earlier attempt has paid for needs no more credit.
  if ((await itemState(bundler, item.id)) === "held") return;
  await requireCredit(bundler, account.address, item.size);
  await postDataItem(bundler, item);
}

async function sign(
  { key }: Delegate,
  { tokenId, hash }: Publication,
  file: string,
): Promise<{ item: DataItem; mimeType: string }> {
  // Publishing cannot be undone. A disk fault can change the file, and a reorg the token behind the id.
  if ((await hashFile(file)) !== hash) {
    await discardAcceptedFile(tokenId);
    throw new FinalJobError(`The kept file no longer matches proof ${tokenId}. It must be uploaded again.`);
  }
  const mimeType = await detectMimeType(file);
  const tags = { "Content-Type": mimeType, "App-Name": "Sealstone", "File-Hash": hash.slice(2) };
  return { item: await signFile(file, tags, key), mimeType };
}
