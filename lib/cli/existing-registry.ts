import type { PublicActions } from "viem";
import { registryAbi } from "@/lib/chain/generated/abis";
import { revisionOf } from "@/lib/chain/verifier/released-code";
import { SealstoneError } from "@/lib/core/errors";
import type { Hex } from "@/lib/core/values/hash";

export interface ExistingRegistry {
  revision: number;
  /** The constructor's arguments. The first admin may have lost its role since. */
  admin: Hex;
  salt: Hex;
}

/** Throws unless the address holds a registry of a known revision. */
export async function readRegistry(
  client: Pick<PublicActions, "getCode" | "readContract">,
  address: Hex,
): Promise<ExistingRegistry> {
  const code = await client.getCode({ address });
  const revision = code && revisionOf("registry", code);
  if (!revision) {
    throw new SealstoneError(
      "InvalidInput",
      `${address} is no registry that this version of Sealstone knows. Check the address and the chain, or update Sealstone.`,
    );
  }
  const [admin, salt] = await client.readContract({ address, abi: registryAbi, functionName: "origin" });
  return { revision, admin, salt };
}
