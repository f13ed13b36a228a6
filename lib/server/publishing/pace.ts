import { config } from "../config";
import type { Again } from "../jobs/handler";

/** Arweave mines a block in about two minutes. The stand-in settles in a second. */
export function againWhenArweaveMayHaveMoved(): Again {
  return { againInSeconds: config().ARWEAVE_LOCAL ? 1 : 120 };
}
