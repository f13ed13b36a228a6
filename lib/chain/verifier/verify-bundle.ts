import { createPublicClient, type PublicClient } from "viem";
import { type Bundle, parseBundle, readBundle } from "@/lib/core/bundles/bundle";
import { isPdf } from "@/lib/core/bundles/pdf-attachments";
import { SealstoneError } from "@/lib/core/errors";
import { matchReading, onlyReading, type Readings } from "@/lib/core/files/readings";
import type { Values } from "@/lib/core/records/fields";
import { valuesIn } from "@/lib/core/records/tree";
import { formatTime } from "@/lib/core/text/format";
import { parseAddress } from "@/lib/core/values/address";
import { type Hex, parseHash } from "@/lib/core/values/hash";
import { PRINT_NOT_CHECKED } from "@/lib/core/verdicts/bundle-headline";
import { type Evidence, judge, type Judgement } from "@/lib/core/verdicts/verdict";
import { verdictSentence } from "@/lib/core/verdicts/verdict-sentence";
import type { WitnessFinding } from "@/lib/core/witnesses/finding";
import { presetOf, rpcUrlFor } from "../presets";
import { rpcTransport } from "../rpc";
import { isHttpUrl, splitUrls } from "../rpc-provider";
import { caveatsOf } from "./caveats";
import { checkRecord } from "./check-record";
import { gatherEvidence } from "./gather-evidence";
import { bestEvidence } from "./prove-time";
import { type SharedAnswers, sharing } from "./shared-answers";
import type { TimeTrust } from "./time-trust";

export interface BundleQuestion extends TimeTrust {
  /** The bytes of a bundle's file or of a PDF certificate, or a bundle as JSON, parsed or not. */
  bundle: Uint8Array | string | object;
  /** The SHA-256 of the file. Without it, the result speaks of the bundle's hash and of no file. */
  hash?: string | Readings;
  /** One URL, or several with commas between them. Defaults to the built-in endpoint of the bundle's chain. A bundle can never name one. */
  rpcUrl?: string;
  /** A contract of each deployment whose word counts for the issuer and the publication. */
  trust?: string[];
  /** Accept only a proof by this issuer. */
  issuer?: string;
  /** The hash of the bundle's block, from a source that you trust. It proves the time with no node. */
  blockHash?: string;
  /** Give bundles that are checked at one moment the same map, and the node is asked each question once. */
  answers?: SharedAnswers;
}

export interface BundleVerification extends Judgement {
  /** The verdict in one plain sentence. */
  summary: string;
  /** Which reading of the file matched, or how a near copy differs. */
  note: string | null;
  /** What a bundle cannot show, whatever the verdict. Show these with it. */
  caveats: string[];
  hash: Hex;
  /** Null unless it is proved: by the chain or, with no answer from it, by `blockHash` or a witness. */
  existedAt: string | null;
  final: boolean;
  /** The time rests on `blockHash` or a witness, and no node confirmed it. */
  timeAlone: boolean;
  /** Null for an anonymous stamp, and for a deployment that is not trusted. */
  issuer: Hex | null;
  chainId: number;
  chainName: string;
  contract: Hex;
  /** What a record's bundle discloses. Null unless the content and the chain check passed. */
  record: { schemaId: string; fields: Values; expiresAt?: string } | null;
  /** What each outside witness in the bundle proves of the time. */
  witnesses: WitnessFinding[];
}

/** Verifies a bundle against a chain, and asks nothing else. It throws only for input that cannot be read. */
export async function verifyBundle(question: BundleQuestion): Promise<BundleVerification> {
  const bundle =
    question.bundle instanceof Uint8Array ? await readBundle(question.bundle) : parseBundle(question.bundle);
  const inPdf = question.bundle instanceof Uint8Array && isPdf(question.bundle);
  const readings = typeof question.hash === "string" ? onlyReading(parseHash(question.hash)) : question.hash;
  const { content, reading } =
    bundle.kind === "record"
      ? await checkRecord(bundle, readings)
      : { content: undefined, reading: readings && matchReading(readings, bundle.hash) };
  const issuer = question.issuer === undefined ? undefined : parseAddress(question.issuer);
  const trust = (question.trust ?? []).map(parseAddress);
  const blockHash = question.blockHash === undefined ? undefined : parseHash(question.blockHash);
  const client = question.offline ? undefined : clientFor(bundle, question);

  // The readers of ASN.1 are large, and most bundles need none.
  const witnesses = bundle.witnesses
    ? await (await import("./check-witnesses")).checkWitnesses(bundle.hash, bundle.witnesses, question)
    : [];
  const askNode =
    client && ((includedIn?: Hex): Promise<Evidence> => gatherEvidence(client, bundle, trust, includedIn));
  const evidence = await bestEvidence(bundle, { askNode, blockHash, witnesses });
  const judgement = judge(evidence, { hash: reading?.hash, issuer, content });
  const time = "existedAt" in evidence.chain ? evidence.chain : { existedAt: null, final: false };
  return {
    ...judgement,
    summary: summarize(bundle, judgement, evidence, time.existedAt),
    note: reading?.note ?? null,
    caveats: [...(inPdf ? [PRINT_NOT_CHECKED] : []), ...caveatsOf(bundle, readings !== undefined)],
    hash: bundle.hash,
    existedAt: time.existedAt,
    final: time.final,
    timeAlone: "attested" in evidence.chain,
    issuer: "address" in evidence.issuer ? evidence.issuer.address : null,
    chainId: bundle.chainId,
    chainName: presetOf(bundle.chainId)?.chainName ?? `chain ${bundle.chainId}`,
    contract: bundle.contract,
    record:
      bundle.kind === "record" && content?.agrees && time.existedAt
        ? {
            schemaId: bundle.record.schemaId,
            fields: valuesIn(bundle.record),
            expiresAt: bundle.record.expiresAt ?? undefined,
          }
        : null,
    witnesses,
  };
}

function clientFor(bundle: Bundle, { rpcUrl, answers }: BundleQuestion): PublicClient {
  const url = endpointFor(bundle, rpcUrl);
  const transport = rpcTransport(url, { chainId: bundle.chainId, timeoutMs: 8_000 });
  const client = createPublicClient({ transport, ccipRead: false });
  return answers ? sharing(client, `${bundle.chainId} ${url}`, answers) : client;
}

function endpointFor({ chainId }: Bundle, given: string | undefined): string {
  const url = rpcUrlFor(chainId, given);
  if (!url)
    throw new SealstoneError(
      "InvalidInput",
      `Chain ${chainId} is not in the built-in list. Give an RPC URL for it.`,
    );
  const urls = splitUrls(url);
  if (urls.length > 0 && urls.every(isHttpUrl)) return url;
  throw new SealstoneError("InvalidInput", "The RPC URL must begin with https:// or http://.");
}

function summarize(
  bundle: Bundle,
  { verdict, checks }: Judgement,
  evidence: Evidence,
  existedAt: string | null,
): string {
  const results = Object.fromEntries(checks.map(({ name, result }) => [name, result]));
  if (verdict === "mismatch" && results.content !== "fail") {
    return results.chain === "fail"
      ? "The bundle does not agree with the chain."
      : "This proof is by another issuer.";
  }
  if (verdict === "unknown" && existedAt && "attested" in evidence.chain) {
    const subject =
      results.content === "skipped"
        ? "a file with the bundle's hash"
        : `this ${bundle.kind === "record" ? "record" : "file"}`;
    return `The time holds: ${subject} existed on ${formatTime(existedAt)}. Whether it was revoked since cannot be told without the chain.`;
  }
  if (verdict === "unknown" && results.status === "pass")
    return "The time is proved, but not who issued the proof.";
  const sentence = verdictSentence(verdict, {
    kind: bundle.kind,
    existedAt,
    revocation: evidence.status.revocation ?? null,
    expiresAt: evidence.status.expiredAt,
  });
  return results.content === "skipped"
    ? sentence.replace("This file", "A file with the bundle's hash")
    : sentence;
}
