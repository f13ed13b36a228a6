import { connectorsForWallets, type Wallet, type WalletList } from "@rainbow-me/rainbowkit";
import { injectedWallet, rainbowWallet, walletConnectWallet } from "@rainbow-me/rainbowkit/wallets";
import { type Config, createConfig, type CreateConnectorFn } from "wagmi";
import { chainOf } from "@/lib/chain/networks";
import { rpcTransport } from "@/lib/chain/rpc";
import type { WalletConfig } from "@/lib/core/site/public-config";
import { PASSKEY_ID, passkeyAccount } from "../passkey/account";
import { demoAdminConnector, demoWallet } from "./demo-wallet";
import { pageConnector } from "./page-connector";

/** Some endpoints count requests by the minute. */
const RATE_LIMIT_PATIENCE_MS = 70_000;

/** Knows the site's own chain only. With mainnet beside it, RainbowKit would ask a third party for ENS names. */
export function createWagmiConfig(site: WalletConfig): Config {
  const chain = chainOf(site);
  return createConfig({
    chains: [chain],
    transports: {
      [chain.id]: rpcTransport(site.rpcUrl, { batch: true, patienceMs: RATE_LIMIT_PATIENCE_MS }),
    },
    // The server renders no wallet, and a WalletConnect connector would open a socket for each request.
    connectors: typeof window === "undefined" ? [] : connectorsOf(site),
    ssr: true,
  });
}

function connectorsOf(site: WalletConfig): CreateConnectorFn[] {
  return [
    ...connectorsForWallets(walletList(site), {
      appName: "Sealstone",
      projectId: site.walletConnectId ?? "",
    }),
    // These have buttons of their own.
    pageConnector({ id: PASSKEY_ID, name: "Passkey", savedAs: "passkey-connected", account: passkeyAccount }),
    ...(site.demoAdminKey ? [demoAdminConnector(site.demoAdminKey)] : []),
  ];
}

// Wallets that announce themselves (EIP-6963) are listed without being named here.
function walletList({ demoKey, walletConnectId }: WalletConfig): WalletList {
  const wallets: WalletList[number]["wallets"] = [browserWallet];
  if (demoKey) wallets.push(() => demoWallet(demoKey));
  if (walletConnectId) wallets.push(rainbowWallet, walletConnectWallet);
  return [{ groupName: "Wallets", wallets }];
}

function browserWallet(): Wallet {
  return { ...injectedWallet(), hidden: () => !("ethereum" in window) };
}
