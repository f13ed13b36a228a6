export interface IncomingUpload {
  id: string;
  tokenId: string;
  bytes: number;
  touchedAt: number;
}

export interface Budget {
  count: number;
  bytes: number;
}

/**
 * The uploads to drop so that the rest fit the budget.
 *
 * Anyone may start an upload, and only its last byte shows whether it is the right file. Refusing new ones
 * would let a stranger keep the holder out. So the token that uses the most gives up its idlest upload.
 */
export function chooseEvictions(uploads: IncomingUpload[], budget: Budget): IncomingUpload[] {
  const kept = uploads.toSorted((a, b) => a.touchedAt - b.touchedAt);
  return [
    ...evictUntil(kept, budget.count, () => 1),
    ...evictUntil(kept, budget.bytes, ({ bytes }) => bytes),
  ];
}

function evictUntil(
  kept: IncomingUpload[],
  limit: number,
  cost: (upload: IncomingUpload) => number,
): IncomingUpload[] {
  const usage = new Map<string, number>();
  let total = 0;
  const add = (upload: IncomingUpload, sign: number): void => {
    usage.set(upload.tokenId, (usage.get(upload.tokenId) ?? 0) + sign * cost(upload));
    total += sign * cost(upload);
  };
  for (const upload of kept) add(upload, 1);

  const evicted: IncomingUpload[] = [];
  while (total > limit) {
    const most = Math.max(...usage.values());
    const index = kept.findIndex((upload) => usage.get(upload.tokenId) === most && cost(upload) > 0);
    for (const upload of kept.splice(index, 1)) {
      add(upload, -1);
      evicted.push(upload);
    }
  }
  return evicted;
}
