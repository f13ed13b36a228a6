import { useAccount, useSignTypedData, useSwitchChain } from "wagmi";
import type { Signer } from "@/lib/core/values/signing";
import { explainSigningFailure } from "./explain-failure";
import { useSiteConfig } from "./site-config";

/** The connected wallet, for EIP-712 data. Its errors are in words for the user. */
export function useSigner(): Signer {
  const { chainId } = useSiteConfig();
  const wallet = useAccount();
  const { signTypedDataAsync } = useSignTypedData();
  const { switchChainAsync } = useSwitchChain();
  return {
    async signTypedData(data) {
      try {
        // A wallet refuses data for a chain other than the one that it is on.
        if (wallet.chainId !== chainId) await switchChainAsync({ chainId });
        return await signTypedDataAsync(data as Parameters<typeof signTypedDataAsync>[0]);
      } catch (cause) {
        throw new Error(explainSigningFailure(cause as Error), { cause });
      }
    },
  };
}
