import { setTimeout as sleep } from "node:timers/promises";
import type { Upload } from "@tus/server";
import { quote, SealstoneError } from "@/lib/core/errors";
import { formatBytes } from "@/lib/core/text/format";
import { isTokenId } from "@/lib/core/values/proof-reference";
import { enqueue } from "../platform/jobs/queue";
import { config } from "../platform/settings/config";
import { singleton } from "../platform/singleton";
import { hashFile, keepAcceptedFile } from "./accepted-files";
import { canPublish, delegateJob } from "./delegate";
import { noteHandover } from "./handover";
import { incomingStore, tokenOfUpload } from "./incoming-store";
import { type Publication, readPublication, whyNotOurs } from "./publication";
import { staging } from "./staging/staging";

export function parseProofId(proofId: string | null | undefined): string {
  const id = proofId?.trim() ?? "";
  if (isTokenId(id)) return id;
  const given = id ? `, not ${quote(id)}` : "";
  throw new SealstoneError(
    "InvalidInput",
    `The upload's metadata key proofId must be a token's number${given}.`,
  );
}

/** Refuses, before any byte is sent, an upload that could never be accepted. */
export async function admitUpload({ id, size = 0 }: Upload): Promise<void> {
  if (!canPublish()) throw new SealstoneError("Forbidden", "This site does not publish files.");
  const limit = config().MAX_UPLOAD_BYTES;
  if (size > limit) {
    throw new SealstoneError(
      "TooLarge",
      `This site publishes files of up to ${formatBytes(limit)}. Store this one on Arweave yourself, and give its id on the proof's page.`,
    );
  }
  await openPublication(tokenOfUpload(id));
}

// 403 and not 409, because tus clients retry a 409.
async function openPublication(tokenId: string): Promise<Publication> {
  let publication = await readPublication(tokenId);
  // An upload follows its payment at once, and the payer's node may be ahead of ours.
  for (const ms of [100, 400, 1_000]) {
    if (publication && publication.state !== "none") break;
    publication = await sleep(ms).then(() => readPublication(tokenId));
  }
  if (!publication) throw new SealstoneError("ProofNotFound", `There is no proof ${tokenId} on this site.`);
  const refusal = whyNotOurs(publication);
  if (refusal) throw new SealstoneError("Forbidden", refusal);
  return publication;
}

const finishing = singleton("finishing-uploads", () => new Map<string, Promise<void>>());

/** Checks a complete upload against the chain and hands it to the delegate. Safe to call again. */
export function finishUpload(upload: Upload): Promise<void> {
  const running =
    finishing().get(upload.id) ?? acceptUpload(upload).finally(() => finishing().delete(upload.id));
  finishing().set(upload.id, running);
  return running;
}

async function acceptUpload(upload: Upload): Promise<void> {
  const store = incomingStore();
  if (await store.wasAccepted(upload.id)) return;
  const publication = await openPublication(tokenOfUpload(upload.id));
  const { tokenId, hash } = publication;
  const received = await staging().incoming.withFile(upload.id, async (file) => {
    const found = await hashFile(file);
    if (found === hash) await keepAcceptedFile({ tokenId, hash }, file);
    return found;
  });
  if (received !== hash) {
    await store.remove(upload.id);
    throw new SealstoneError(
      "HashMismatch",
      `This is not the file of proof ${tokenId}, so it was not kept. Its hash is ${received}, and the proof's is ${hash}. Choose the very file that was certified.`,
    );
  }
  await noteHandover(publication);
  await enqueue(delegateJob, [{ tokenId, hash }]);
  await store.markAccepted(upload);
}
