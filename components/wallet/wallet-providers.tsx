"use client";

import "@rainbow-me/rainbowkit/styles.css";
import { darkTheme, lightTheme, RainbowKitProvider } from "@rainbow-me/rainbowkit";
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { WagmiProvider } from "wagmi";
import { SiteConfigContext } from "@/lib/browser/wallet/site-config";
import { createWagmiConfig } from "@/lib/browser/wallet/wagmi-config";
import type { WalletConfig } from "@/lib/core/site/public-config";
import { LiveUpdates } from "./live-updates";

const look = {
  accentColor: "var(--color-accent)",
  accentColorForeground: "var(--color-on-accent)",
  borderRadius: "small",
  fontStack: "system",
} as const;
const theme = { lightMode: lightTheme(look), darkMode: darkTheme(look) };

export function WalletProviders({
  config,
  children,
}: {
  config: WalletConfig;
  children: ReactNode;
}): ReactNode {
  const [wagmi] = useState(() => createWagmiConfig(config));
  const [queries] = useState(() => new QueryClient());
  return (
    <SiteConfigContext value={config}>
      <WagmiProvider config={wagmi}>
        <QueryClientProvider client={queries}>
          <RainbowKitProvider theme={theme} modalSize="compact" locale="en-US">
            <LiveUpdates />
            {children}
          </RainbowKitProvider>
        </QueryClientProvider>
      </WagmiProvider>
    </SiteConfigContext>
  );
}
