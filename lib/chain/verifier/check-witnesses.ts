import { inflateSync } from "fflate";
import { bytesToHex, hexToBytes } from "viem";
import type { BundleWitnesses } from "@/lib/core/bundles/witnesses";
import { messageOf } from "@/lib/core/errors";
import { fromBase64 } from "@/lib/core/text/base64";
import type { Hex } from "@/lib/core/values/hash";
import type { WitnessFinding } from "@/lib/core/witnesses/finding";
import { checkOts } from "@/lib/core/witnesses/ots/check";
import { readOtsStamp } from "@/lib/core/witnesses/ots/read";
import { checkToken } from "@/lib/core/witnesses/rfc3161/check";
import { readToken } from "@/lib/core/witnesses/rfc3161/token";
import { topOfPath } from "@/lib/core/witnesses/witness-path";
import { openTrust, type TimeTrust } from "./time-trust";

const MAX_TOKEN_BYTES = 128 * 1024;

/** What each witness in a bundle proves of the bundle's hash. */
export async function checkWitnesses(
  hash: Hex,
  witnesses: BundleWitnesses,
  trust: TimeTrust,
): Promise<WitnessFinding[]> {
  const { roots, bitcoin } = await openTrust(trust);
  const { path, authorities, openTimestamps } = witnesses;
  const top = topOfPath(hash, path);
  const ofAuthorities = authorities.map((claim) =>
    checkAuthority(claim, top, roots).catch(failed("authority")),
  );
  const ofCalendars = async (stamp: string): Promise<WitnessFinding[]> =>
    checkOts(readOtsStamp(fromBase64(stamp)), hexToBytes(top), bitcoin);
  return (
    await Promise.all([
      ...ofAuthorities,
      openTimestamps ? ofCalendars(openTimestamps).catch(failed("calendar")) : [],
    ])
  ).flat();
}

async function checkAuthority(
  claim: BundleWitnesses["authorities"][number],
  top: Hex,
  roots: Uint8Array[],
): Promise<WitnessFinding> {
  // What would inflate to more is cut off, and then is no token.
  const token = readToken(inflateSync(fromBase64(claim.token), { out: new Uint8Array(MAX_TOKEN_BYTES) }));
  const finding = await checkToken(token, roots);
  const fail = (message: string): WitnessFinding => ({ ...finding, result: "fail", message });
  if (token.algorithm !== "sha256" || bytesToHex(token.digest) !== top)
    return fail("Its token is of another hash than the bundle's path leads to.");
  if (wholeSeconds(token.time) !== wholeSeconds(claim.time))
    return fail("Its token has another time than the bundle says.");
  return finding;
}

const wholeSeconds = (time: string): number => Math.floor(Date.parse(time) / 1000);

function failed(kind: WitnessFinding["kind"]): (error: unknown) => WitnessFinding {
  return (error) => ({
    kind,
    name: `The bundle's ${kind}`,
    result: "fail",
    time: null,
    message: `It is damaged. ${messageOf(error)}`,
  });
}
