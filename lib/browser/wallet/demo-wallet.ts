import type { Wallet } from "@rainbow-me/rainbowkit";
import { createWalletClient } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { createConnector, type CreateConnectorFn } from "wagmi";
import { rpcTransport } from "@/lib/chain/rpc";
import type { Hex } from "@/lib/core/values/hash";
import { readSaved, writeSaved } from "../saved";

export const DEMO_WALLET_ID = "sealstone-demo";
const NAME = "Demo wallet";
const CONNECTED = "demo-wallet-connected";

/** A wallet for the embedded chain, which signs in the page with a published test key and never prompts. */
export function demoWallet(key: Hex): Wallet {
  return {
    id: DEMO_WALLET_ID,
    name: NAME,
    iconUrl: "/icon.svg",
    iconBackground: "#fff",
    installed: true,
    createConnector: (details) =>
      createConnector((config) => ({ ...demoConnector(key)(config), ...details })),
  };
}

function demoConnector(key: Hex): CreateConnectorFn {
  const account = privateKeyToAccount(key);
  return ({ chains: [chain] }) => {
    const client = createWalletClient({
      account,
      chain,
      transport: rpcTransport(chain.rpcUrls.default.http.join(" ")),
    });
    return {
      id: DEMO_WALLET_ID,
      name: NAME,
      type: "demo",
      async connect({ withCapabilities } = {}) {
        writeSaved("localStorage", CONNECTED, true);
        const { address } = account;
        // wagmi ties the shape of this list to a type parameter, which a value cannot narrow.
        const accounts = [withCapabilities ? { address, capabilities: {} } : address] as never;
        return { accounts, chainId: chain.id };
      },
      disconnect: async () => writeSaved("localStorage", CONNECTED, undefined),
      isAuthorized: async () => readSaved("localStorage", CONNECTED) === true,
      getAccounts: async () => [account.address],
      getChainId: async () => chain.id,
      getClient: async () => client,
      getProvider: async () => client,
      onAccountsChanged() {},
      onChainChanged() {},
      onDisconnect() {},
    };
  };
}
