import { randomBytes } from "node:crypto";
import path from "node:path";
import type { StampReceipt } from "@/lib/core/stamps/stamp";
import type { Hex } from "@/lib/core/values/hash";
import { BUNDLES_PER_REQUEST } from "@/lib/core/values/limits";
import { partsOf } from "@/lib/core/values/parts";
import type { SealstoneClient } from "@/lib/sdk/client";
import type { Hashed } from "./inputs";
import type { Journal, JournalEntry } from "./journal";

export interface Order {
  unlisted?: boolean;
  urgent?: boolean;
  /** The user's own, for all. */
  secret?: string;
}

export interface Outcome {
  receipt: StampReceipt;
  /** Whether an earlier run made it. */
  earlier: boolean;
}

const SECRET_DIGITS = 32;

/**
 * One stamp for each hash, however often this runs: the site takes the same hash, issuer and secret for the same
 * stamp. A revoked one is replaced only for a file that was named, so that stamping a folder undoes no revocation.
 */
export async function stampOnce(
  client: SealstoneClient,
  journal: Journal,
  files: Hashed[],
  order: Order,
): Promise<Map<Hex, Outcome>> {
  const byHash = new Map(files.map((file) => [file.hash, file]));
  const { account } = journal;
  const fitting = (entries: JournalEntry[] = []): JournalEntry[] =>
    entries.filter((entry) => fits(entry, account, order));
  const before = await journal.read([...byHash.keys()]);
  const latest = [...before.values()].flatMap((own) => fitting(own).findLast(({ id }) => id) ?? []);
  const outcomes = await stillKnown(
    client,
    latest.filter((entry) => entry.account === account),
  );

  const spent = new Set<string | undefined>();
  for (const [hash, { receipt }] of outcomes) {
    // Sent again, it moves into the next batch.
    if (order.urgent && receipt.status === "pending" && !receipt.revoked) outcomes.delete(hash);
    if (!receipt.revoked || order.secret || !byHash.get(hash)?.named) continue;
    outcomes.delete(hash);
    for (const { id, secret } of before.get(hash) ?? []) if (id) spent.add(secret);
  }
  const open = [...byHash.values()].filter(({ hash }) => !outcomes.has(hash));
  if (open.length === 0) return outcomes;
  const secretIn = (entries?: JournalEntry[]): string | undefined => {
    const usable = fitting(entries).filter(({ secret }) => !spent.has(secret));
    return (usable.findLast(({ id }) => id) ?? usable[0])?.secret;
  };

  const fresh = open.filter(({ hash }) => secretIn(before.get(hash)) === undefined);
  const [random, unlisted] = [
    randomBytes((fresh.length * SECRET_DIGITS) / 2).toString("hex"),
    order.unlisted,
  ];
  const drafts = fresh.map(({ hash, file, bare }, at) => ({
    hash,
    secret: order.secret ?? random.slice(at * SECRET_DIGITS, (at + 1) * SECRET_DIGITS),
    account,
    unlisted,
    file: bare ? file : path.resolve(file),
  }));
  journal.add(drafts);
  for (const draft of drafts) before.get(draft.hash)?.push(draft);
  // Of two commands that run at once, both send the secret that was written first.
  const hashes = open.map(({ hash }) => hash);
  const saved = journal.isUndisturbed ? before : await journal.read(hashes);
  const secrets = order.secret ? undefined : hashes.map((hash) => secretIn(saved.get(hash)) as string);
  const receipts = await client.stamp(hashes, { ...order, secrets });
  journal.add(
    receipts.map(({ hash, secret, id, nullifier, url }) => ({
      hash,
      secret,
      account,
      unlisted,
      id,
      nullifier,
      url,
    })),
  );
  for (const receipt of receipts) outcomes.set(receipt.hash, { receipt, earlier: false });
  return outcomes;
}

/** Another key may be of the same issuer, so its secret is sent again. */
function fits(entry: JournalEntry, account: string | undefined, { secret, unlisted }: Order): boolean {
  if (entry.secret === undefined || Boolean(entry.account) !== Boolean(account)) return false;
  return secret ? entry.secret === secret : Boolean(entry.unlisted) === Boolean(unlisted);
}

/** Asking spends none of the day's stamps, as sending them again would. */
async function stillKnown(client: SealstoneClient, entries: JournalEntry[]): Promise<Map<Hex, Outcome>> {
  const outcomes = new Map<Hex, Outcome>();
  for (const part of partsOf(entries as Required<JournalEntry>[], BUNDLES_PER_REQUEST)) {
    const items = await client.getBundles(part.map(({ id }) => id));
    part.forEach(({ id, hash, nullifier, secret, url }, at) => {
      const item = items[at];
      if (!item?.verdict) return;
      const status = "bundle" in item ? "included" : "pending";
      const receipt = {
        id,
        hash,
        status,
        nullifier,
        secret,
        url,
        revoked: item.verdict === "revoked",
      } as const;
      outcomes.set(hash, { receipt, earlier: true });
    });
  }
  return outcomes;
}
