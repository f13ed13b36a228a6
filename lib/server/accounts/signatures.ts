import { getAddress, recoverAddress } from "viem";
import type { Hex } from "@/lib/core/values/hash";
import { chain } from "../platform/chain/client";

/** Whether an address signed a digest. The chain is asked, so contract wallets count, deployed or not yet. */
export async function isSignedBy(address: Hex, hash: Hex, signature: Hex): Promise<boolean> {
  // An account with EIP-7702 code still signs by its key, whatever that code answers.
  if ((await recoverAddress({ hash, signature }).catch(() => undefined)) === getAddress(address)) return true;
  // viem throws on a signature whose wrapper is malformed.
  if (
    await chain()
      .verifyHash({ address, hash, signature })
      .catch(() => false)
  )
    return true;
  // viem takes an outage for a wrong signature. This throws if that is what happened.
  await chain().getBlockNumber();
  return false;
}
