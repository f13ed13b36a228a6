import { type AbiEvent, type ContractEventName, type ContractFunctionName, getAbiItem } from "viem";
import type { Call } from "@/lib/browser/transactions/submit";
import { registryAbi, routerAbi } from "@/lib/chain/generated/abis";
import { roleIds } from "@/lib/chain/roles";
import type { Role } from "@/lib/core/site/admin";
import type { Contracts } from "@/lib/core/site/public-config";
import type { Hex } from "@/lib/core/values/hash";

const abis = { registry: registryAbi, router: routerAbi };

type Abis = typeof abis;

/** Everything that an admin can send, each with the event that shows that it took effect. */
export class AdminCalls {
  constructor(private readonly contracts: Contracts) {}

  setPrices(mintPrice: bigint, verificationPrice: bigint): Call {
    return this.call("router", "setPrices", [mintPrice, verificationPrice], "PricesChanged", {
      mintPrice,
      verificationPrice,
    });
  }

  setWindow(window: number): Call {
    return this.call("router", "setWindow", [window], "WindowChanged", { window });
  }

  setThreshold(threshold: number): Call {
    return this.call("router", "setOracleThreshold", [threshold], "OracleThresholdChanged", { threshold });
  }

  setQuorum(quorum: number): Call {
    return this.call("registry", "setConfirmationQuorum", [quorum], "ConfirmationQuorumChanged", { quorum });
  }

  setPaused(paused: boolean): Call {
    return this.call("router", paused ? "pause" : "unpause", [], paused ? "Paused" : "Unpaused", {});
  }

  withdraw(to: Hex, amount: bigint): Call {
    return this.call("router", "withdraw", [to, amount], "FeesWithdrawn", { to, amount });
  }

  /** A member gives no event, so any one of the accounts counts. */
  grant(role: Role, accounts: Hex[]): Call {
    return this.call("registry", "batchGrantRole", [roleIds[role], accounts], "RoleGranted", {
      role: roleIds[role],
      account: accounts,
    });
  }

  revoke(role: Role, account: Hex): Call {
    return this.call("registry", "revokeRole", [roleIds[role], account], "RoleRevoked", {
      role: roleIds[role],
      account,
    });
  }

  private call<Name extends keyof Abis>(
    contract: Name,
    functionName: ContractFunctionName<Abis[Name], "nonpayable">,
    args: unknown[],
    eventName: ContractEventName<Abis[Name]>,
    eventArgs: Record<string, unknown>,
  ): Call {
    const request: Call["request"] = {
      address: this.contracts[contract],
      abi: abis[contract],
      functionName,
      args,
    };
    const event = getAbiItem({ abi: request.abi, name: eventName as string }) as AbiEvent;
    return { request, expect: () => ({ address: request.address, event, args: eventArgs }) };
  }
}
