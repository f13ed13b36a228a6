import { wellKnownKeys } from "@/lib/chain/anvil-accounts";
import { LOCAL_CHAIN_ID } from "@/lib/chain/networks";
import { presetOf, presets } from "@/lib/chain/presets";
import { keysIn } from "@/lib/chain/rpc-transport";
import type { Config } from "./schema";

type Given = Record<string, string>;

const TURBO = { upload: "https://upload.ardrive.io", payment: "https://payment.ardrive.io" };

const PUBLIC_WITNESSES = {
  TIME_AUTHORITIES: "http://timestamp.digicert.com http://time.certum.pl",
  OTS_CALENDARS:
    "https://a.pool.opentimestamps.org https://b.pool.opentimestamps.org https://a.pool.eternitywall.com",
};

/** What follows from the given settings, where they are silent. */
export function impliedSettings(given: Given): Given {
  const named = Object.entries(presets).find(([name]) => name === given.NETWORK?.toLowerCase())?.[1];
  const preset = named ?? presetOf(Number(given.CHAIN_ID));
  return {
    ...(named && { CHAIN_ID: String(named.chainId), RPC_URL: named.rpcUrl }),
    ...(preset && {
      CHAIN_NAME: preset.chainName,
      CURRENCY: preset.currency,
      PUBLIC_RPC_URL: preset.rpcUrl,
    }),
    ...(given.WITNESSES?.toLowerCase() === "public" && PUBLIC_WITNESSES),
    ...(preset?.explorerUrl && { EXPLORER_URL: preset.explorerUrl }),
    ...(given.ARWEAVE_UPLOAD_URL?.replace(/\/+$/, "") === TURBO.upload && {
      ARWEAVE_PAYMENT_URL: TURBO.payment,
    }),
  };
}

/** What is wrong between settings that are each well formed. */
export function conflictsIn(settings: Partial<Config>): string[] {
  const { NETWORK, CHAIN_ID, PUBLIC_RPC_URL, ARWEAVE_GATEWAY_URLS } = settings;
  const problems: string[] = [];
  if (NETWORK && CHAIN_ID && NETWORK.chainId !== CHAIN_ID) {
    problems.push(`NETWORK: is chain ${NETWORK.chainId}, and not chain ${CHAIN_ID}`);
  }
  if (PUBLIC_RPC_URL && keysIn(PUBLIC_RPC_URL).length > 0) {
    problems.push("PUBLIC_RPC_URL: seems to hold a key, and every browser gets it. Put that URL in RPC_URL");
  }
  if (ARWEAVE_GATEWAY_URLS && keysIn(ARWEAVE_GATEWAY_URLS[0]).length > 0) {
    problems.push(
      "ARWEAVE_GATEWAY_URLS: the first seems to hold a key, and pages link to it. Put a public one first",
    );
  }
  if (settings.MAX_UPLOAD_WINC !== undefined && !settings.ARWEAVE_PAYMENT_URL) {
    problems.push("MAX_UPLOAD_WINC: needs ARWEAVE_PAYMENT_URL, where prices are asked");
  }
  if (settings.DELEGATE_PRIVATE_KEY && !settings.ARWEAVE_UPLOAD_URL) {
    problems.push("DELEGATE_PRIVATE_KEY: needs a bundler in ARWEAVE_UPLOAD_URL");
  }
  const s3 = [settings.S3_BUCKET_URL, settings.S3_ACCESS_KEY_ID, settings.S3_SECRET_ACCESS_KEY];
  if (s3.some(Boolean) && !s3.every(Boolean)) {
    problems.push("S3_BUCKET_URL, S3_ACCESS_KEY_ID and S3_SECRET_ACCESS_KEY: set all three, or none");
  }
  return CHAIN_ID && CHAIN_ID !== LOCAL_CHAIN_ID ? [...problems, ...testingAidsIn(settings)] : problems;
}

function testingAidsIn(settings: Partial<Config>): string[] {
  const known = wellKnownKeys();
  const onlyLocal = `serves only the local chain, and not chain ${settings.CHAIN_ID}`;
  return [
    ...(["DELEGATE_PRIVATE_KEY", "ORACLE_PRIVATE_KEY", "ANCHOR_PRIVATE_KEY"] as const)
      .filter((name) => known.some((key) => key === settings[name]))
      .map((name) => `${name}: is one of anvil's keys, which everyone knows. It ${onlyLocal}`),
    ...(settings.DEMO_PRIVATE_KEY
      ? [`DEMO_PRIVATE_KEY: every browser gets the demo wallet, so it ${onlyLocal}`]
      : []),
    ...(settings.MAILBOX_URL ? [`MAILBOX_URL: every visitor can read the mailbox, so it ${onlyLocal}`] : []),
    ...(settings.ARWEAVE_LOCAL ? [`ARWEAVE_LOCAL: the stand-in is not permanent, so it ${onlyLocal}`] : []),
  ];
}
