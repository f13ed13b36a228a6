import { useInfiniteQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Loaded } from "@/components/ui/loaded";
import { callSite } from "@/lib/browser/api";
import type { Page } from "@/lib/core/values/page";

interface PagedProps<Item> {
  path: string;
  query?: object;
  empty: string;
  /** For a list whose changes come with no event. */
  refreshMs?: number;
  children: (items: Item[]) => ReactNode;
}

/** One of the API's lists, which grows by a page on request. */
export function Paged<Item>({ path, query, empty, refreshMs, children }: PagedProps<Item>): ReactNode {
  const list = useInfiniteQuery({
    queryKey: ["account", path, query],
    queryFn: ({ pageParam }) => callSite<Page<Item>>(path, { query: { ...query, cursor: pageParam } }),
    initialPageParam: "",
    getNextPageParam: ({ nextCursor }) => nextCursor,
    select: ({ pages }) => pages.flatMap(({ items }) => items),
    refetchInterval: refreshMs,
    retry: false,
  });
  return (
    <>
      <Loaded query={list}>
        {(items) => (items.length > 0 ? children(items) : <p className="text-muted">{empty}</p>)}
      </Loaded>
      {list.hasNextPage && (
        <Button
          variant="quiet"
          size="small"
          className="mt-2 w-full"
          busy={list.isFetchingNextPage}
          onClick={() => list.fetchNextPage()}
        >
          Show older ones
        </Button>
      )}
    </>
  );
}
