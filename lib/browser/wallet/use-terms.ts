import { useReadContract } from "wagmi";
import { routerAbi } from "@/lib/chain/generated/abis";
import type { WalletConfig } from "@/lib/core/site/public-config";
import { useSiteConfig } from "./site-config";

/** The site's settings with the router's prices of now. They are read again after every transaction. */
export function useTerms(): WalletConfig {
  const config = useSiteConfig();
  const router = { address: config.contracts.router, abi: routerAbi };
  const mint = useReadContract({ ...router, functionName: "MINT_PRICE" });
  const verification = useReadContract({ ...router, functionName: "VERIFICATION_PRICE" });
  return {
    ...config,
    mintPrice: mint.data?.toString() ?? config.mintPrice,
    verificationPrice: verification.data?.toString() ?? config.verificationPrice,
  };
}
