import { createWalletClient, type LocalAccount } from "viem";
import type { CreateConnectorFn } from "wagmi";
import { rpcTransport } from "@/lib/chain/rpc";
import { readSaved, writeSaved } from "../saved";

interface PageWallet {
  id: string;
  name: string;
  /** Where the browser notes that it is connected. */
  savedAs: string;
  account: () => LocalAccount;
}

/** Connects an account that signs in the page, with no extension. */
export function pageConnector({ id, name, savedAs, account }: PageWallet): CreateConnectorFn {
  return ({ chains: [chain] }) => {
    const transport = rpcTransport(chain.rpcUrls.default.http.join(" "));
    const client = async (): Promise<ReturnType<typeof createWalletClient>> =>
      createWalletClient({ account: account(), chain, transport });
    // wagmi tells wallets apart by this object, and asks for it before any has an account.
    const provider = {};
    return {
      id,
      name,
      type: "page",
      async connect({ withCapabilities } = {}) {
        const { address } = account();
        writeSaved("localStorage", savedAs, true);
        // wagmi ties the shape of this list to a type parameter, which a value cannot narrow.
        const accounts = [withCapabilities ? { address, capabilities: {} } : address] as never;
        return { accounts, chainId: chain.id };
      },
      disconnect: async () => writeSaved("localStorage", savedAs, undefined),
      isAuthorized: async () => readSaved("localStorage", savedAs) === true,
      getAccounts: async () => [account().address],
      getChainId: async () => chain.id,
      getClient: client,
      getProvider: async () => provider,
      onAccountsChanged() {},
      onChainChanged() {},
      onDisconnect() {},
    };
  };
}
