import type { Diagnosis, Finding } from "@/lib/core/site/doctor";
import { readSettings } from "../platform/settings/config";
import { checkBalances, checkContracts } from "./contracts";
import { checkDatabase } from "./database";
import { checkEndpoints } from "./endpoints";
import { checkMail } from "./mail";
import { checkPublicAddress } from "./public-address";
import { checkBucket, checkBundler, checkGateways, checkWindows } from "./storage";
import { checkWitnesses } from "./witnesses";

/** Tries each configured part as the site would. It sends no transaction, and stores nothing on Arweave. */
export async function diagnose(): Promise<Diagnosis> {
  const { problems } = readSettings(process.env);
  const checks = problems.length > 0 ? problems.map(badSetting) : await checkParts();
  return { ok: checks.every(({ result }) => result !== "failed"), checks };
}

async function checkParts(): Promise<Finding[]> {
  const onChain = async (): Promise<Finding[]> => [
    ...(await checkEndpoints()),
    ...(await checkContracts()),
    ...(await checkBalances()),
  ];
  const parts = [
    checkDatabase,
    onChain,
    checkGateways,
    checkBundler,
    checkWindows,
    checkBucket,
    checkWitnesses,
    checkMail,
    checkPublicAddress,
  ];
  return (await Promise.all(parts.map((check) => check()))).flat();
}

function badSetting(detail: string): Finding {
  const advice =
    "Set it as docs/operating.md says. For an embedded part, have `sealstone start` running on this data folder.";
  return {
    part: "Settings",
    assumption: "They are complete and well-formed",
    result: "failed",
    detail,
    advice,
  };
}
