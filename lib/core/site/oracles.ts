import { SealstoneError } from "../errors";
import { plural } from "../text/format";
import type { PublicConfig } from "./public-config";

/** A server of release 0.1.0 does not count its oracles. */
type Counted = Partial<Pick<PublicConfig, "oracles">>;

/** Why a fee for verification would be lost now, or undefined. The router would take it all the same. */
export function oracleShortage({ oracles }: Counted): string | undefined {
  if (!oracles || oracles.count >= oracles.threshold) return undefined;
  return `Verifying a published file takes ${plural(oracles.threshold, "oracle")}, and this site has ${oracles.count || "none"}. The fee would be lost, so it is not taken until an admin appoints more.`;
}

export function assertEnoughOracles(config: Counted): void {
  const shortage = oracleShortage(config);
  if (shortage)
    throw new SealstoneError("Unavailable", `${shortage} You can certify now, and publish later.`);
}
