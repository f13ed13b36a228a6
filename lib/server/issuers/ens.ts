import { domainToASCII } from "node:url";
import { LRUCache } from "lru-cache";
import { createPublicClient, http, isAddressEqual } from "viem";
import { mainnet } from "viem/chains";
import { normalize } from "viem/ens";
import type { Hex } from "@/lib/core/values/hash";
import { config } from "../platform/settings/config";
import { singleton } from "../platform/singleton";

const names = singleton(
  "ens-names",
  () =>
    new LRUCache<Hex, { name: string | null }>({
      max: 10_000,
      ttl: 600_000,
      fetchMethod: async (address) => ({ name: await resolveBothWays(address).catch(() => null) }),
    }),
);

/** Null without ENS_RPC_URL. A name is a nicety, so an outage gives null too. */
export async function ensName(address: Hex): Promise<string | null> {
  return config().ENS_RPC_URL ? ((await names().fetch(address))?.name ?? null) : null;
}

/** Anyone can point their reverse record at any name. It counts only if the name points back. */
async function resolveBothWays(address: Hex): Promise<string | null> {
  const transport = http(config().ENS_RPC_URL, { timeout: 2_000, retryCount: 0 });
  // An off-chain resolver would make the server fetch a URL that the name's owner chose.
  const client = createPublicClient({ chain: mainnet, transport, ccipRead: false });
  const name = await client.getEnsName({ address });
  if (!name || name !== normalize(name)) return null;
  const forward = await client.getEnsAddress({ name });
  if (!forward || !isAddressEqual(forward, address)) return null;
  return /^[ -~]+$/.test(name) ? name : domainToASCII(name) || null;
}
