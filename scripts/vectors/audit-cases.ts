import { hashTypedData, type PrivateKeyAccount, zeroAddress, zeroHash } from "viem";
import { grantInput, grantTypedData } from "@/lib/core/agents/grant";
import { intentHash, reviewTypedData } from "@/lib/core/agents/intent";
import { canonicalHash } from "@/lib/core/values/canonical";
import type { Hex } from "@/lib/core/values/hash";
import { stampAll, type StampBundle } from "./batches";
import { cast, CHAIN_ID, type Node } from "./chain";
import type { Deployments } from "./deployments";
import { type Expected, type Question, respelled, type Vector } from "./vector";

interface Draft {
  type: string;
  data: object;
  time?: string;
  account?: Hex;
}

const TIME = "2026-06-01T09:00:00.000Z";
const { shop: owner, ann, stranger } = cast;
const grant = grantInput.parse({
  keyId: "key",
  issuedAt: "2026-06-01T08:59:00Z",
  expiresAt: "2027-01-01T00:00:00Z",
  allow: [{ action: "pay", ceiling: 500 }],
  approvals: [{ fromAmount: 100, reviewers: [ann.address] }],
});
const hashFor = (chainId: number): Hex => hashTypedData(grantTypedData(chainId, grant));

async function granted(signer = owner, chainId: number = CHAIN_ID): Promise<Draft> {
  const signature = await signer.signTypedData(grantTypedData(chainId, grant));
  return {
    type: "grant.signed",
    data: { keyId: "key", chainId, grant, grantHash: hashFor(chainId), signature },
  };
}

function asking(amount: number): {
  intentId: string;
  intent: { action: string; amount: string };
  intentHash: Hex;
} {
  const intent = { action: "pay", amount: `${amount}` };
  return { intentId: `int_${amount}`, intent, intentHash: intentHash(intent) };
}

function decided(amount: number, decision: string, reason: string, chainId: number = CHAIN_ID): Draft {
  return {
    type: "decision",
    data: { ...asking(amount), keyId: "key", grantHash: hashFor(chainId), decision, reason },
  };
}

async function reviewed(
  amount: number,
  by: PrivateKeyAccount,
  verdict: "approve" | "override",
  chainId: number = CHAIN_ID,
): Promise<Draft> {
  const asked = asking(amount);
  const signature = await by.signTypedData(
    reviewTypedData(chainId, { id: asked.intentId, intent: asked.intent }, verdict),
  );
  return { type: "review", data: { ...asked, reviewer: by.address, verdict, chainId, signature } };
}

function chained(drafts: Draft[]): { account: Hex; hash: Hex }[] {
  let prev: Hex = zeroHash;
  return drafts.map(({ type, data, time = TIME, account = owner.address }, at) => {
    const content = { account, seq: at + 1, time, type, data, prev };
    return { ...content, hash: (prev = canonicalHash(content)) };
  });
}

/** Every log is hashed and anchored as a forger would, so that only what it says can be at fault. */
export async function auditCases(
  node: Node,
  { ours }: Deployments,
): Promise<{ cases: Vector[]; bundles: StampBundle[] }> {
  const [signed, review] = [await granted(), await reviewed(100, ann, "approve")];
  const [allowed, approved] = [decided(1, "ALLOW", "WITHIN_GRANT"), decided(100, "ALLOW", "APPROVED")];
  const waited = decided(100, "APPROVAL_REQUIRED", "APPROVAL_RULE");
  const override = [await reviewed(900, owner, "override"), decided(900, "ALLOW", "OVERRIDDEN")];
  const note = { type: "note", data: { text: "All is well." } };
  const nobodys = {
    ...signed,
    account: zeroAddress,
    data: { ...signed.data, signature: `0x${"0".repeat(128)}1b` },
  };
  const logs: [name: string, verdict: Expected["verdict"], drafts: Draft[]][] = [
    ["an ALLOW within its grant", "verified", [signed, allowed]],
    ["an approval", "verified", [signed, waited, review, approved]],
    ["an override", "verified", [decided(900, "DENY", "NO_GRANT"), ...override]],
    [
      "a wallet whose clock runs ahead",
      "verified",
      [signed, allowed].map((it) => ({ ...it, time: "2026-06-01T08:50:00.000Z" })),
    ],
    ["a review replayed for a second decision", "mismatch", [signed, review, approved, review, approved]],
    [
      "a review replayed after a denial",
      "mismatch",
      [signed, waited, decided(100, "DENY", "APPROVAL_EXPIRED"), review, approved],
    ],
    ["an override replayed", "mismatch", [...override, ...override]],
    ["no review", "mismatch", [signed, approved]],
    ["a stranger's review", "mismatch", [signed, await reviewed(100, stranger, "approve"), approved]],
    [
      "a review signed for another chain",
      "mismatch",
      [signed, await reviewed(100, ann, "approve", 5), approved],
    ],
    [
      "a grant signed for another chain",
      "mismatch",
      [await granted(owner, 5), decided(1, "ALLOW", "WITHIN_GRANT", 5)],
    ],
    ["a grant signed by another owner", "mismatch", [await granted(stranger), allowed]],
    ["the zero address as owner", "mismatch", [nobodys]],
    [
      "an ALLOW dated a day before its grant",
      "mismatch",
      [signed, { ...allowed, time: "2026-05-31T09:00:00.000Z" }],
    ],
    [
      "a grant and its ALLOW, both backdated",
      "mismatch",
      [signed, allowed].map((it) => ({ ...it, time: "2026-05-31T09:00:00.000Z" })),
    ],
    [
      "an ALLOW dated a second before its grant",
      "unknown",
      [signed, { ...allowed, time: "2026-06-01T08:59:59.000Z" }],
    ],
    [
      "an ALLOW dated a month after its anchor",
      "unknown",
      [signed, { ...allowed, time: "2026-07-01T09:00:00.000Z" }],
    ],
    [
      "an ALLOW after a halt",
      "mismatch",
      [signed, { type: "grant.changed", data: { keyId: "key", state: "halted" } }, allowed],
    ],
    ["an ALLOW with no grant", "mismatch", [allowed]],
    ["no signature at all", "unknown", [decided(1, "DENY", "NO_GRANT"), note]],
    ["only a stranger's signature", "unknown", [await reviewed(100, stranger, "approve"), note]],
  ];
  const chains = logs.map(([, , drafts]) => chained(drafts));
  const bundles = await stampAll(
    node,
    ours.anchor,
    chains.map((entries) => entries.at(-1)?.hash as Hex),
  );
  const linesOf = (at: number, entries = chains[at] ?? []): string[] =>
    [
      { format: "sealstone-audit", version: 1, account: entries[0]?.account, entries: entries.length },
      { anchor: { seq: chains[at]?.length, bundle: bundles[at] } },
      ...entries,
    ].map((line) => JSON.stringify(line));

  const made = (
    name: string,
    verdict: Expected["verdict"],
    lines: string[],
    question: Question = {},
  ): Vector => ({
    name: `audit: ${name}`,
    evidence: `${lines.join("\n")}\n`,
    ...question,
    expected: { verdict },
  });
  const honest = linesOf(0);
  const edited = (at: number, from: string, to: string): string[] =>
    honest.with(at, respelled(honest[at] as string, from, to));
  const cases = [
    ...logs.map(([name, verdict], at) => made(name, verdict, linesOf(at))),
    made("its account and a kept head are asked for", "verified", honest, {
      account: owner.address,
      head: chains[0]?.[0]?.hash,
    }),
    made("another account is asked for", "mismatch", honest, { account: stranger.address }),
    made("a kept head that it does not hold", "mismatch", honest, { head: chains[1]?.at(-1)?.hash }),
    made("an entry after the last anchor", "pending", linesOf(0, chained([signed, allowed, note]))),
    made("no anchor", "pending", honest.toSpliced(1, 1)),
    made("a node that is down", "unknown", honest, { node: "is-down" }),
    made("an edited entry", "mismatch", edited(3, '"amount":"1"', '"amount":"2"')),
    made("a cut tail", "mismatch", honest.slice(0, -1)),
    made("a backdated anchor", "mismatch", edited(1, '"existedAt":"2', '"existedAt":"1')),
    made("a head anchored twice", "mismatch", honest.toSpliced(1, 0, linesOf(3)[1] as string)),
    made(
      "a repeated key in an entry",
      "mismatch",
      edited(3, '"decision":"ALLOW"', '"decision":"DENY","decision":"ALLOW"'),
    ),
    made(
      "a repeated key in an anchor",
      "mismatch",
      edited(1, '"bundle":{', '"bundle":{"existedAt":"2001-01-01T00:00:00Z",'),
    ),
    made(
      "a number that rounds to the hashed one",
      "mismatch",
      edited(2, ":3600", ":3600.00000000000000000001"),
    ),
    made("a repeated key in the header", "refused", edited(0, "{", `{"account":"${stranger.address}",`)),
  ];
  return { cases, bundles };
}
