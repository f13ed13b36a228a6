import { presetOf } from "@/lib/chain/presets";
import { quote, SealstoneError } from "@/lib/core/errors";
import { SealstoneClient } from "@/lib/sdk/client";
import type { CommonOptions } from "./output";

export function connect({ url }: CommonOptions): SealstoneClient {
  if (!/^https?:\/\//i.test(url.trim()) || !URL.canParse(url)) {
    throw new SealstoneError(
      "InvalidInput",
      `${quote(url)} is not a site's address. Begin it with https:// or http://.`,
    );
  }
  return new SealstoneClient({ url: url.trim(), apiKey: process.env.SEALSTONE_API_KEY });
}

/** A site is asked only for a chain that neither --rpc nor the built-in list reaches. It trusts its own deployment. */
export async function chainAccess(
  chainId: number,
  options: CommonOptions & { rpc?: string; trust?: string[] },
): Promise<{ rpcUrl?: string; trust: string[] }> {
  const { rpc, trust = [] } = options;
  if (rpc || presetOf(chainId)) return { rpcUrl: rpc, trust };
  const site = await connect(options)
    .config()
    .catch(() => undefined);
  return site?.chainId === chainId
    ? { rpcUrl: site.rpcUrl, trust: [...trust, site.contracts.registry] }
    : { trust };
}
