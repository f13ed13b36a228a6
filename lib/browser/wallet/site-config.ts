import { createContext, use } from "react";
import type { WalletConfig } from "@/lib/core/site/public-config";

export const SiteConfigContext = createContext<WalletConfig | null>(null);

/** The site's settings as they were when the page loaded. For prices, use `useTerms`. */
export function useSiteConfig(): WalletConfig {
  const config = use(SiteConfigContext);
  if (!config) throw new Error("useSiteConfig works only on pages in app/(wallet)");
  return config;
}
