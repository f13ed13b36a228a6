import type { StampReceipt } from "@/lib/core/stamps/stamp";
import type { Hex } from "@/lib/core/values/hash";
import { STAMPS_PER_REQUEST } from "@/lib/core/values/limits";
import { partsOf } from "@/lib/core/values/parts";
import { api } from "../api";
import { askForPersistentStorage } from "../persistent-storage";
import { readStamps, writeStamps } from "./database";
import type { KeptStamp } from "./kept-stamp";

/** `kept` is false if the browser refused to store it. */
export type MadeStamp = KeptStamp & StampReceipt & { kept: boolean };

type OnStamped = (stamps: MadeStamp[]) => void;

function newSecret(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

const tryToKeep = (stamps: KeptStamp[]): Promise<boolean> =>
  writeStamps(stamps).then(
    () => true,
    () => false,
  );

/** Stores each file's name and secret, and only then asks for its stamp. The names are never sent. */
export async function stampAndKeep(
  files: { file: string; hash: Hex }[],
  unlisted: boolean,
  onStamped: OnStamped,
): Promise<void> {
  void askForPersistentStorage();
  // A request whose answer was lost may have made its stamps. The same secret gives those, and no second ones.
  const unanswered = (await readStamps().catch(() => [])).filter((it) => !it.id && it.unlisted === unlisted);
  const secrets = new Map(unanswered.map(({ hash, secret }) => [hash, secret]));
  const keptAt = new Date().toISOString();
  const drafts = files.map((it) => ({
    ...it,
    secret: secrets.get(it.hash) ?? newSecret(),
    unlisted,
    keptAt,
  }));
  await tryToKeep(drafts);
  await sendDrafts(drafts, onStamped);
}

export async function sendDrafts(drafts: KeptStamp[], onStamped?: OnStamped): Promise<void> {
  for (const unlisted of [false, true]) {
    const alike = drafts.filter((draft) => draft.unlisted === unlisted);
    for (const part of partsOf(alike, STAMPS_PER_REQUEST)) {
      const receipts = await api.stamp(
        part.map(({ hash }) => hash),
        { unlisted, secrets: part.map(({ secret }) => secret) },
      );
      const stamps = receipts.map((receipt, at) => ({ ...(part[at] as KeptStamp), ...receipt }));
      const kept = await tryToKeep(stamps);
      onStamped?.(stamps.map((stamp) => ({ ...stamp, kept })));
    }
  }
}
