import type { Client } from "viem";
import { getCode } from "viem/actions";
import { CREATE2_DEPLOYER } from "./deploy";

const DEPLOYER_CODE =
  "0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe03601600081602082378035828234f58015156039578182fd5b8082525050506014600cf3";

/** anvil starts with the CREATE2 deployer, and Hardhat's node does not. Where this fails, deploying says so. */
export async function supplyLocalDeployer(client: Client): Promise<void> {
  if (await getCode(client, { address: CREATE2_DEPLOYER })) return;
  await client
    .request({ method: "hardhat_setCode", params: [CREATE2_DEPLOYER, DEPLOYER_CODE] } as never)
    .catch(() => {});
}
