import type { Finding } from "@/lib/core/site/doctor";
import { oracleShortage } from "@/lib/core/site/oracles";
import { formatWei, plural } from "@/lib/core/text/format";
import { serviceAccounts } from "../platform/chain/accounts";
import { chain, router } from "../platform/chain/client";
import { contractRevision } from "../platform/chain/revision";
import { config } from "../platform/settings/config";
import { deploymentProblems } from "../site/preflight";
import { publicConfig } from "../site/public-config";
import { type Assumption, expectThat, tryEach } from "./assumptions";

export function checkContracts(): Promise<Finding[]> {
  return tryEach("Contracts", [
    {
      that: "They are one deployment of Sealstone, and this site's keys have their roles",
      async test() {
        const problems = await deploymentProblems(chain(), config());
        expectThat(problems.length === 0, `${problems.join(". ")}.`);
        return `They are, of revision ${await contractRevision()}.`;
      },
      advice: "Use the settings that `sealstone deploy` prints, and have an admin grant what is missing.",
      otherwise: "stop",
    },
    {
      that: "Enough oracles have the role",
      async test() {
        const { oracles } = await publicConfig();
        const shortage = oracleShortage({ oracles });
        expectThat(!shortage, shortage ?? "");
        return `It takes ${oracles.threshold} of ${plural(oracles.count, "oracle")}.`;
      },
      advice: "Have an admin grant the oracle role, or lower the threshold.",
      otherwise: "warn",
    },
    {
      that: "They are not paused",
      async test() {
        expectThat(
          !(await chain().readContract({ ...router(), functionName: "paused" })),
          "They are paused.",
        );
        return "They take mints and payments.";
      },
      advice: "An admin can end the pause in the settings.",
      otherwise: "warn",
    },
  ]);
}

export function checkBalances(): Promise<Finding[]> {
  const { LOW_BALANCE, CURRENCY } = config();
  const funded = Object.entries(serviceAccounts()).flatMap(([role, account]): Assumption[] => {
    if (!account) return [];
    const hasAtLeast = (wei: bigint) => async (): Promise<string> => {
      const balance = await chain().getBalance(account);
      const found = `It has ${formatWei(balance, CURRENCY)}.`;
      expectThat(balance >= wei, found);
      return found;
    };
    const advice = `Send ${CURRENCY} to ${account.address}.`;
    return [
      { that: `The ${role} can pay for gas`, test: hasAtLeast(1n), advice },
      {
        that: `The ${role} has LOW_BALANCE or more`,
        test: hasAtLeast(LOW_BALANCE),
        advice,
        otherwise: "warn",
      },
    ];
  });
  return tryEach("Balances", funded);
}
