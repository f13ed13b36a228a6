export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

/** Takes one item more than the limit, which shows whether another page follows. */
export function pageOf<Item extends { id: string }>(items: Item[], limit: number): Page<Item> {
  return {
    items: items.slice(0, limit),
    nextCursor: items.length > limit ? (items[limit - 1]?.id ?? null) : null,
  };
}

export async function* eachItem<Item>(read: (cursor?: string) => Promise<Page<Item>>): AsyncGenerator<Item> {
  for (let cursor: string | null | undefined; cursor !== null;) {
    const page: Page<Item> = await read(cursor);
    yield* page.items;
    cursor = page.nextCursor;
  }
}
