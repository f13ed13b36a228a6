/** Maps items with a few at work at once, in order. The first failure stops the rest. */
export async function inLanes<Item, Result>(
  items: Item[],
  lanes: number,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results = new Array<Result>(items.length);
  // A loop that throws closes a generator, for the other lanes too.
  const queue = (function* () {
    yield* items.entries();
  })();
  async function drain(): Promise<void> {
    for (const [at, item] of queue) results[at] = await work(item);
  }
  await Promise.all(Array.from({ length: lanes }, drain));
  return results;
}
