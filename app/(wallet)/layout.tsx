import { connection } from "next/server";
import type { ReactNode } from "react";
import { WalletProviders } from "@/components/wallet/wallet-providers";
import { walletConfig } from "@/lib/server/site/public-config";

export default async function WalletLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  // One build serves any chain, so the settings are read when a request comes.
  await connection();
  return <WalletProviders config={await walletConfig()}>{children}</WalletProviders>;
}
