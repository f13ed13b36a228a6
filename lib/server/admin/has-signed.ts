import { CREATE2_DEPLOYER } from "@/lib/chain/deploy";
import { isDelegation } from "@/lib/chain/holder";
import type { Hex } from "@/lib/core/values/hash";
import { chain } from "../platform/chain/client";
import { db } from "../platform/db/client";

/** Whether anybody is known to control an address on this chain. What cannot be read shows nothing. */
export async function hasSigned(address: Hex): Promise<boolean> {
  if ((await db().session.count({ where: { address } })) > 0) return true;
  const sent = { name: { in: ["RoleGranted", "RoleRevoked"] }, args: { path: ["sender"], equals: address } };
  // The constructor's grant names the CREATE2 deployer as its sender, which nobody controls.
  if (address !== CREATE2_DEPLOYER && (await db().chainEvent.count({ where: sent })) > 0) return true;
  return hasSentTransaction(address).catch(() => false);
}

async function hasSentTransaction(address: Hex): Promise<boolean> {
  const [code, count] = await Promise.all([
    chain().getCode({ address }),
    chain().getTransactionCount({ address }),
  ]);
  // A contract's count starts at 1 with nobody's signature. A wallet that delegates (EIP-7702) has signed that.
  return count > 0 && (!code || isDelegation(code));
}
