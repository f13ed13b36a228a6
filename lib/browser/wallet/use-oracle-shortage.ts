import { useQuery } from "@tanstack/react-query";
import { oracleShortage } from "@/lib/core/site/oracles";
import { api } from "../api";
import { useSiteConfig } from "./site-config";

/** Why no fee for verification is taken now, or undefined. It is read again after every transaction. */
export function useOracleShortage(): string | undefined {
  const site = useSiteConfig();
  const { data } = useQuery({ queryKey: ["/config"], queryFn: () => api.config(), refetchInterval: 30_000 });
  return oracleShortage(data ?? site);
}
