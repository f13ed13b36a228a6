import {
  useMutation,
  type UseMutationResult,
  useQuery,
  useQueryClient,
  type UseQueryResult,
} from "@tanstack/react-query";
import { callSite } from "@/lib/browser/api";
import type { Page } from "@/lib/core/values/page";
import type { ApiRequest } from "@/lib/sdk/http";

/** The first page of one of the account's lists. While an item is `changing`, it is read again and again. */
export function useList<Item>(path: string, changing?: (item: Item) => boolean): UseQueryResult<Page<Item>> {
  return useQuery({
    queryKey: ["account", path],
    queryFn: () => callSite<Page<Item>>(path),
    refetchInterval: ({ state }) => (changing && state.data?.items.some(changing) ? 2_000 : false),
  });
}

/** A write, after which the account's lists are read again. */
export function useChange<Answer>(): UseMutationResult<Answer, Error, { path: string } & ApiRequest> {
  return useWork(({ path, ...request }) => callSite<Answer>(path, { method: "POST", ...request }));
}

/** The same for work of several steps, such as signing and then sending. */
export function useWork<Input = void, Answer = unknown>(
  work: (input: Input) => Promise<Answer>,
): UseMutationResult<Answer, Error, Input> {
  const queries = useQueryClient();
  return useMutation({
    mutationFn: work,
    onSuccess: () => void queries.invalidateQueries({ queryKey: ["account"] }),
  });
}
