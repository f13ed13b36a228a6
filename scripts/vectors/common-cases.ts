import type { Bundle } from "@/lib/core/bundles/bundle";
import type { Verdict } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import type { NodeName } from "./answers";
import { hashOf } from "./batches";
import { cast } from "./chain";
import type { Deployments } from "./deployments";
import { type Expected, type Question, REFUSED, type Vector } from "./vector";

/** The chain confirms the bundle's time. */
export function proved(
  { existedAt }: Bundle,
  verdict: Verdict = "verified",
  issuer: Hex | null = null,
): Expected {
  return { verdict, existedAt, issuer };
}

export const forged = (): Expected => ({ verdict: "mismatch", existedAt: null, issuer: null });
export const untold = (): Expected => ({ verdict: "unknown", existedAt: null, issuer: null });

const UNHELPFUL: NodeName[] = [
  "is-down",
  "serves-another-chain",
  "lags-behind",
  "has-dropped-its-logs",
  "refuses-logs",
  "refuses-code",
  "refuses-calls",
];

/** What holds for a token and a stamp alike. `bundle` is the school's, and stands. */
export function sharedCases(bundle: Bundle, file: string, { ours, other }: Deployments): Vector[] {
  const [school, shop] = [cast.school.address, cast.shop.address];
  const made = (name: string, change: object, question: Question, expected: Expected): Vector => ({
    name: `${bundle.kind}: ${name}`,
    evidence: { ...bundle, ...change },
    file,
    ...question,
    expected,
  });
  const asked = (name: string, question: Question, expected: Expected): Vector =>
    made(name, {}, question, expected);
  const changed = (name: string, change: object, expected = forged()): Vector =>
    made(name, change, {}, expected);
  const shifted = (ms: number): string => new Date(Date.parse(bundle.existedAt) + ms).toISOString();
  const record = {
    schemaId: "diploma",
    expiresAt: null,
    size: 1,
    fields: [{ index: 0, name: "degree", value: "PhD", salt: "0" }],
    hidden: [],
  };

  return [
    asked("with no trust, only the time is proved", {}, proved(bundle)),
    ...Object.entries(ours).map(([name, address]) =>
      asked(`trusted by its ${name}`, { trust: [address] }, proved(bundle, "verified", school)),
    ),
    asked(
      "the issuer that is asked for",
      { trust: [ours.registry], issuer: school.toLowerCase() },
      proved(bundle, "verified", school),
    ),
    asked(
      "another issuer is asked for",
      { trust: [ours.registry], issuer: shop },
      proved(bundle, "mismatch", school),
    ),
    asked("an issuer is asked for with no trust", { issuer: school }, proved(bundle, "unknown")),
    asked(
      "an issuer is asked for, and another deployment is trusted",
      { trust: [other.router], issuer: school },
      proved(bundle, "unknown"),
    ),
    asked(
      "an issuer is asked for, and a wallet is trusted",
      { trust: [cast.stranger.address], issuer: school },
      proved(bundle, "unknown"),
    ),
    asked("another file", { file: "another" }, proved(bundle, "mismatch")),
    asked("the file with a line end added", { file: `${file}\n` }, proved(bundle, "mismatch")),
    asked("another file, and a node that is down", { file: "another", node: "is-down" }, forged()),
    made(
      "another file, and its hash in the bundle",
      { hash: hashOf("another") },
      { file: "another" },
      forged(),
    ),
    changed("a second earlier", { existedAt: shifted(-1_000) }),
    changed("a millisecond later", { existedAt: shifted(1) }),
    changed("the block before, with that block's time", {
      blockNumber: bundle.blockNumber - 1,
      existedAt: shifted(-60_000),
    }),
    changed("a block that is not mined yet", { blockNumber: 1_000_000 }, untold()),
    changed("another transaction", { transactionHash: hashOf("transaction") }),
    changed("a wallet as its contract", { contract: cast.stranger.address }),
    changed("another chain", { chainId: 31338 }, untold()),
    changed("a record besides", { record }, REFUSED),
    ...UNHELPFUL.map((node) => asked(`a node that ${node.replaceAll("-", " ")}`, { node }, untold())),
    made("a node that has stalled", { chainId: 5 }, { node: "has-stalled" }, proved(bundle, "unknown")),
    asked("a node that knows no finality", { node: "knows-no-finality" }, proved(bundle)),
  ];
}
