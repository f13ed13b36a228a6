import { zeroAddress, zeroHash } from "viem";
import { registryAbi, routerAbi } from "@/lib/chain/generated/abis";
import type { TokenBundle } from "@/lib/core/bundles/bundle";
import { hashOf } from "./batches";
import { cast, type Node, transact } from "./chain";
import { forged, proved, sharedCases, untold } from "./common-cases";
import type { Deployments } from "./deployments";
import { REFUSED, type Vector } from "./vector";

const LATER_REGISTRY = `0x${"3".repeat(40)}` as const;

export async function tokenCases(node: Node, deployments: Deployments): Promise<Vector[]> {
  const { ours, first } = deployments;
  await node.setCode({
    address: LATER_REGISTRY,
    bytecode: `${(await node.getCode({ address: ours.registry })) ?? "0x"}00`,
  });
  const newest = await casesOf(node, deployments);
  // The other deployment has the same admin and salt, which must earn it no trust.
  const earlier = await casesOf(node, { ours: first, other: ours, first });
  return [
    ...newest,
    ...earlier
      .filter(({ node, expected }) => !node && expected !== REFUSED)
      .map((vector) => ({ ...vector, name: vector.name.replace("token", "token of revision 1") })),
  ];
}

async function casesOf(node: Node, deployments: Deployments): Promise<Vector[]> {
  const { registry, router, anchor } = deployments.ours;
  const { school } = cast;
  const value = await node.readContract({ address: router, abi: routerAbi, functionName: "MINT_PRICE" });
  let minted = 0;
  async function mint(file: string, prev = "0"): Promise<TokenBundle> {
    const hash = hashOf(file);
    const input = {
      hash,
      title: "",
      description: "",
      uriHash: zeroHash,
      uri: "",
      prev: BigInt(prev),
      withFileUrl: false,
      storageType: 0,
    };
    const args = [[input], school.address, zeroAddress];
    const place = await transact(node, school, {
      address: router,
      abi: routerAbi,
      functionName: "mint",
      args,
      value,
    });
    return {
      format: "sealstone-proof",
      version: 1,
      kind: "token",
      hash,
      contract: registry,
      ...place,
      tokenId: `${++minted}`,
    };
  }
  const act = (functionName: string, { tokenId }: TokenBundle, ...more: string[]): Promise<unknown> =>
    transact(node, school, {
      address: registry,
      abi: registryAbi,
      functionName,
      args: [BigInt(tokenId), ...more],
    });

  const file = "deed";
  const token = await mint(file);
  const cases: Vector[] = [];
  for (const [history, verdict] of [
    ["revoked", "revoked"],
    ["superseded", "superseded"],
    ["deleted", "deleted"],
    ["superseded and revoked", "revoked"],
    ["revoked and deleted", "revoked"],
    ["superseded and deleted", "superseded"],
  ] as const) {
    const bundle = await mint(history);
    if (history.includes("superseded")) await mint(`after ${history}`, bundle.tokenId);
    if (history.includes("revoked")) await act("revokeProof", bundle, "In error");
    if (history.includes("deleted")) await act("deleteProof", bundle);
    cases.push({
      name: `token: ${history}`,
      evidence: bundle,
      file: history,
      expected: proved(bundle, verdict),
    });
  }

  const changed = (name: string, change: object, expected = forged()): Vector => ({
    name: `token: ${name}`,
    evidence: { ...token, ...change },
    file,
    expected,
  });
  return [
    ...sharedCases(token, file, deployments),
    ...cases,
    changed("its id as a number", { tokenId: 1 }, proved(token)),
    changed("the id of another token", { tokenId: "2" }),
    changed("an id that was never minted", { tokenId: "999" }),
    changed("the anchor as its contract", { contract: anchor }),
    {
      ...changed("code that no release has", { contract: LATER_REGISTRY }, untold()),
      trust: [LATER_REGISTRY],
    },
    changed("id 0", { tokenId: "0" }, REFUSED),
    changed("an id with a leading zero", { tokenId: "01" }, REFUSED),
    changed("an id in hexadecimal", { tokenId: "0x1" }, REFUSED),
    changed("no id", { tokenId: undefined }, REFUSED),
    changed(
      "a batch besides",
      { batch: { root: zeroHash, issuer: cast.shop.address, nullifier: zeroHash, path: [] } },
      REFUSED,
    ),
    {
      ...changed(
        "an issuer of its own claiming is ignored",
        { issuer: cast.shop.address },
        proved(token, "verified", school.address),
      ),
      trust: [registry],
    },
  ];
}
