import { bytesToHex } from "viem";
import { messageOf } from "../../errors";
import { formatTime, isoTime } from "../../text/format";
import { type BitcoinHeader, mayBeAtHeight } from "../bitcoin-header";
import type { WitnessFinding } from "../finding";
import { type Attested, attestationsOf, type OtsStamp } from "./stamp";

export interface BitcoinView {
  /** Headers that the user gave. */
  headers: BitcoinHeader[];
  /** The user's own node or explorer. */
  headerAt?: (height: number) => Promise<BitcoinHeader>;
}

/** No real proof names more blocks, and each costs the user's node two requests. */
const MAX_LOOK_UPS = 10;
const OTHER_CHAINS: Record<string, string> = {
  "0x06869a0d73d71b45": "Litecoin",
  "0x30fe8087b5c7ead7": "Ethereum",
};

/** What each attestation proves of a digest. It asks no calendar. */
export async function checkOts(
  stamp: OtsStamp,
  digest: Uint8Array,
  view: BitcoinView,
): Promise<WitnessFinding[]> {
  const all = await attestationsOf(stamp, digest);
  const blocks = all
    .flatMap(({ attestation, message }) =>
      attestation.kind === "bitcoin" ? [{ ...attestation, root: bytesToHex(message), message }] : [],
    )
    .sort((a, b) => a.height - b.height);
  // A header that fits one attestation was given for that one, and says nothing of other heights.
  const spare = view.headers.filter((header) => !blocks.some(({ root }) => root === header.merkleRoot));
  const findings: WitnessFinding[] = [];
  for (const [at, { height, root, message }] of blocks.entries()) {
    const finding = (result: WitnessFinding["result"], text: string, time: string | null = null): void =>
      void findings.push({ kind: "bitcoin", name: `Bitcoin block ${height}`, result, time, message: text });
    let header = view.headers.find(({ merkleRoot }) => merkleRoot === root);
    let trouble = "";
    if (!header && view.headerAt && at < MAX_LOOK_UPS)
      header = await view.headerAt(height).catch((error: unknown) => void (trouble = `${messageOf(error)} `));

    if (header?.merkleRoot === root) {
      const text = `Bitcoin block ${height} holds this hash. Its header, ${header.hash}, is dated ${formatTime(header.time)}, which can be two hours off.`;
      finding("pass", text, isoTime(header.time));
    } else if (header || message.length !== 32) {
      finding("fail", `Bitcoin block ${height} does not hold what the proof leads to.`);
    } else if (spare.some((given) => mayBeAtHeight(given, height))) {
      finding(
        "fail",
        `The proof does not lead to the header that was given. Check that it is block ${height}'s.`,
      );
    } else {
      const shown = bytesToHex(message.slice().reverse()).slice(2);
      finding(
        "unknown",
        `${trouble}Look up Bitcoin block ${height}, and give its header. Its Merkle root must be ${shown}.`,
      );
    }
  }
  return [...findings, ...all.flatMap((attested) => otherFinding(attested, blocks.length > 0))];
}

function otherFinding({ attestation }: Attested, hasBlock: boolean): WitnessFinding[] {
  if (attestation.kind === "other") {
    const name = OTHER_CHAINS[attestation.tag] ?? `Witness ${attestation.tag}`;
    return [
      {
        kind: "other",
        name,
        result: "unknown",
        time: null,
        message: `This verifier cannot check the attestation of ${name}.`,
      },
    ];
  }
  // An upgraded proof keeps the promises that its block has fulfilled.
  if (attestation.kind === "bitcoin" || hasBlock) return [];
  const message = `The calendar ${attestation.url} is to put it on Bitcoin, which takes some hours. Upgrade the proof then.`;
  return [{ kind: "calendar", name: attestation.url, result: "pending", time: null, message }];
}
