import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { callSite } from "@/lib/browser/api";
import type { RoleMember } from "@/lib/core/site/admin";
import type { Page } from "@/lib/core/values/page";

export function useMembers(): UseQueryResult<RoleMember[]> {
  return useQuery({
    queryKey: ["/admin/roles"],
    queryFn: async () => (await callSite<Page<RoleMember>>("/admin/roles")).items,
    retry: false,
  });
}
