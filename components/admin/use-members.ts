import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { callSite } from "@/lib/browser/api";
import type { RoleMember } from "@/lib/core/site/admin";
import type { Page } from "@/lib/core/values/page";

export async function readMembers(): Promise<RoleMember[]> {
  return (await callSite<Page<RoleMember>>("/admin/roles")).items;
}

export function useMembers(): UseQueryResult<RoleMember[]> {
  return useQuery({
    queryKey: ["/admin/roles"],
    queryFn: readMembers,
    retry: false,
  });
}
