import type { Wallet } from "@rainbow-me/rainbowkit";
import { privateKeyToAccount } from "viem/accounts";
import { createConnector, type CreateConnectorFn } from "wagmi";
import type { Hex } from "@/lib/core/values/hash";
import { pageConnector } from "./page-connector";

export const DEMO_WALLET_ID = "sealstone-demo";
export const DEMO_ADMIN_ID = "sealstone-demo-admin";
const NAME = "Demo wallet";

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
  return pageConnector({
    id: DEMO_WALLET_ID,
    name: NAME,
    savedAs: "demo-wallet-connected",
    account: () => account,
  });
}

export function demoAdminConnector(key: Hex): CreateConnectorFn {
  const account = privateKeyToAccount(key);
  return pageConnector({
    id: DEMO_ADMIN_ID,
    name: "Demo admin",
    savedAs: "demo-admin-connected",
    account: () => account,
  });
}
