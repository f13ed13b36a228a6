import { type PrivateKeyAccount, privateKeyToAccount } from "viem/accounts";
import { config } from "../settings/config";
import { singleton } from "../singleton";

export type ServiceRole = "delegate" | "oracle" | "anchor";

/** The service's own wallets. An instance without a role's key leaves that work to others. */
export const serviceAccounts = singleton(
  "accounts",
  (): Record<ServiceRole, PrivateKeyAccount | undefined> => {
    const { DELEGATE_PRIVATE_KEY, ORACLE_PRIVATE_KEY, ANCHOR_PRIVATE_KEY } = config();
    return {
      delegate: DELEGATE_PRIVATE_KEY && privateKeyToAccount(DELEGATE_PRIVATE_KEY),
      oracle: ORACLE_PRIVATE_KEY && privateKeyToAccount(ORACLE_PRIVATE_KEY),
      anchor: ANCHOR_PRIVATE_KEY && privateKeyToAccount(ANCHOR_PRIVATE_KEY),
    };
  },
);
