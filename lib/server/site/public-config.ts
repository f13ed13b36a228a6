import { ACCOUNT_INDEX, anvilKey } from "@/lib/chain/anvil-accounts";
import { roleIds } from "@/lib/chain/roles";
import type { PublicConfig, WalletConfig } from "@/lib/core/site/public-config";
import { PROOFS_PER_TRANSACTION } from "@/lib/core/values/limits";
import { currentChainView } from "../indexer/chain-view";
import { serviceAccounts } from "../platform/chain/accounts";
import { chain, network, router } from "../platform/chain/client";
import { contractRevision } from "../platform/chain/revision";
import { db } from "../platform/db/client";
import { config } from "../platform/settings/config";
import { singleton } from "../platform/singleton";

const adminKey = singleton("demo admin", () => anvilKey(ACCOUNT_INDEX.admin));

type Terms = Pick<
  PublicConfig,
  "mintPrice" | "verificationPrice" | "verificationWindow" | "revision" | "oracles"
>;

const known = singleton("terms", (): { terms?: Terms } => ({}));

export async function publicConfig(): Promise<PublicConfig> {
  const settings = config();
  return {
    ...network(),
    contracts: {
      registry: settings.REGISTRY_ADDRESS,
      router: settings.ROUTER_ADDRESS,
      anchor: settings.ANCHOR_ADDRESS,
    },
    delegate: serviceAccounts().delegate?.address ?? null,
    gatewayUrl: settings.ARWEAVE_GATEWAY_URLS[0],
    gatewayIsLocal: settings.ARWEAVE_LOCAL,
    ...(await currentTerms()),
    limits: {
      uploadBytes: settings.MAX_UPLOAD_BYTES,
      oracleBytes: settings.MAX_ORACLE_BYTES,
      proofsPerTransaction: PROOFS_PER_TRANSACTION,
    },
    url: settings.PUBLIC_URL,
  };
}

export async function walletConfig(): Promise<WalletConfig> {
  const { DEMO_PRIVATE_KEY = null, WALLETCONNECT_PROJECT_ID = null } = config();
  return {
    ...(await publicConfig()),
    demoKey: DEMO_PRIVATE_KEY,
    demoAdminKey: DEMO_PRIVATE_KEY && adminKey(),
    walletConnectId: WALLETCONNECT_PROJECT_ID,
  };
}

/** The registry cannot list a role's members, so the projection does, once it has caught up. */
async function countOracles(): Promise<number> {
  try {
    await currentChainView();
    return await db().roleMember.count({ where: { role: roleIds.oracle } });
  } catch {
    // Certifying needs no database, and must not fail for want of one.
    return known().terms?.oracles.count ?? 0;
  }
}

/** During an outage the last known prices serve: the router refuses any amount but the right one. */
async function currentTerms(): Promise<Terms> {
  try {
    const [mint, verification, window, threshold, count, revision] = await Promise.all([
      chain().readContract({ ...router(), functionName: "MINT_PRICE" }),
      chain().readContract({ ...router(), functionName: "VERIFICATION_PRICE" }),
      chain().readContract({ ...router(), functionName: "verificationWindow" }),
      chain().readContract({ ...router(), functionName: "oracleThreshold" }),
      countOracles(),
      contractRevision(),
    ]);
    const terms = {
      mintPrice: `${mint}`,
      verificationPrice: `${verification}`,
      verificationWindow: Number(window),
      revision,
      oracles: { count, threshold },
    };
    return (known().terms = terms);
  } catch (error) {
    const { terms } = known();
    if (terms) return terms;
    throw error;
  }
}
