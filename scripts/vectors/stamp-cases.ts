import { zeroAddress, zeroHash } from "viem";
import { anchorAbi } from "@/lib/chain/generated/abis";
import type { Hex } from "@/lib/core/values/hash";
import { anchor, hashOf, keyOf, type Leaf, markOf, plainTree, type StampBundle } from "./batches";
import { cast, type Node, transact } from "./chain";
import { forged, proved, sharedCases, untold } from "./common-cases";
import { type Deployments, plant } from "./deployments";
import { spellingCases } from "./spelling-cases";
import { type Expected, type Question, REFUSED, type Vector } from "./vector";

export async function stampCases(node: Node, deployments: Deployments): Promise<Vector[]> {
  const { ours, other } = deployments;
  const [school, shop] = [cast.school.address, cast.shop.address];
  const files = new Map<Hex, string>();
  function leaf(file: string, issuer: Hex = school): Leaf {
    files.set(hashOf(file), file);
    return { kind: "stamp", hash: hashOf(file), issuer };
  }
  const { stamp, anonymous, unapproved, revoked } = await anchor(node, ours.anchor, {
    stamp: leaf("minutes"),
    anonymous: leaf("poem", zeroAddress),
    unapproved: leaf("invoice", shop),
    revoked: leaf("offer"),
  });
  await transact(node, cast.stranger, {
    address: ours.anchor,
    abi: anchorAbi,
    functionName: "revoke",
    args: [[keyOf(leaf("offer"))]],
  });
  const { lone } = await anchor(node, ours.anchor, { lone: leaf("lone") });
  const { old } = await anchor(node, ours.anchor, { old: leaf("old"), beside: leaf("beside") }, plainTree);
  const { oldLone } = await anchor(node, ours.anchor, { oldLone: leaf("old and lone") }, plainTree);
  const { foreign } = await anchor(node, other.anchor, { foreign: leaf("foreign") });
  const { earlier } = await anchor(node, deployments.first.anchor, { earlier: leaf("earlier") });
  const planted = await plant(node, `0x${"1".repeat(40)}`, stamp);
  const lookAlike = await plant(node, `0x${"2".repeat(40)}`, stamp, "00");

  const trust = [ours.anchor];
  const asked = (
    name: string,
    evidence: StampBundle,
    expected: Expected,
    question: Question = {},
  ): Vector => ({
    name: `stamp: ${name}`,
    evidence,
    file: files.get(evidence.hash),
    ...question,
    expected,
  });
  const inBatch = (name: string, change: object, expected = forged(), base = stamp): Vector =>
    asked(name, { ...base, batch: { ...base.batch, ...change } }, expected, { trust });
  const { path } = stamp.batch;
  const own = plainTree([leaf("minutes")]).root;
  return [
    ...sharedCases(stamp, "minutes", deployments),
    asked("anonymous", anonymous, proved(anonymous), { trust }),
    asked("anonymous, and an issuer is asked for", anonymous, proved(anonymous, "mismatch"), {
      trust,
      issuer: school,
    }),
    asked("anonymous, and the zero address is asked for", anonymous, proved(anonymous, "mismatch"), {
      trust,
      issuer: zeroAddress,
    }),
    asked("an issuer that is not approved", unapproved, proved(unapproved, "verified", shop), { trust }),
    asked("revoked", revoked, proved(revoked, "revoked")),
    asked("revoked, and another file", revoked, proved(revoked, "mismatch"), { file: "another" }),
    asked("revoked, and an issuer is asked for with no trust", revoked, proved(revoked, "revoked"), {
      issuer: school,
    }),
    asked("revoked, and a node that has stalled", { ...revoked, chainId: 5 }, proved(revoked, "revoked"), {
      node: "has-stalled",
    }),
    asked("revoked, and a node that hides revocations", revoked, proved(revoked, "unknown"), {
      node: "hides-revocations",
    }),
    inBatch(
      "revoked, with the nullifier of one that stands",
      { nullifier: stamp.batch.nullifier },
      forged(),
      revoked,
    ),
    asked("the only leaf of its batch", lone, proved(lone)),
    asked("from a batch with no marks", old, proved(old)),
    asked("the only leaf of a batch with no marks", oldLone, proved(oldLone)),
    asked("a stranger's deployment proves the time", foreign, proved(foreign), { trust }),
    asked("a stranger's deployment cannot name an issuer", foreign, proved(foreign, "unknown"), {
      trust,
      issuer: school,
    }),
    asked("moved to a deployment that lacks its batch", { ...foreign, contract: ours.anchor }, forged(), {
      trust,
    }),
    asked("of revision 1, trusted by its registry", earlier, proved(earlier, "verified", school), {
      trust: [deployments.first.registry],
      issuer: school,
    }),
    asked("of revision 1, and only revision 2 is trusted", earlier, proved(earlier, "unknown"), {
      trust: [ours.registry],
      issuer: school,
    }),
    asked("released code over made-up storage", planted, untold(), { trust: [planted.contract] }),
    asked("other code over made-up storage", lookAlike, untold(), { trust: [lookAlike.contract] }),
    asked("the registry as its contract", { ...stamp, contract: ours.registry }, forged()),
    inBatch("another issuer in its leaf", { issuer: shop }),
    inBatch("an issuer put into an anonymous leaf", { issuer: school }, forged(), anonymous),
    inBatch("the root of another batch", { root: lone.batch.root }),
    inBatch("a root that was never anchored", { root: own, path: [] }),
    inBatch("a path with no first node", { path: path.slice(1) }),
    inBatch("a path with no last node", { path: path.slice(0, -1) }),
    inBatch("a path with a node more", { path: [...path, zeroHash] }),
    inBatch("a path in reverse", { path: path.toReversed() }),
    inBatch("a path with its mark taken out", { path: path.filter((it) => it !== markOf("stamp")) }),
    inBatch("a path of 33 nodes", { path: Array(33).fill(zeroHash) }, REFUSED),
    inBatch("a node of 31 bytes", { path: [zeroHash.slice(0, -2), ...path.slice(1)] }, REFUSED),
    inBatch("no path", { path: undefined }, REFUSED),
    ...spellingCases(stamp, "minutes"),
  ];
}
