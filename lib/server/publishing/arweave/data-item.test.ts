import { createHash, randomBytes } from "node:crypto";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { bundleAndSignData, createData, DataItem, EthereumSigner, unbundleData } from "@dha-team/arbundles";
import deepHashModule from "arweave/node/lib/deepHash";
import { recoverMessageAddress } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { expect, onTestFinished, test } from "vitest";
import { anvilKey } from "@/lib/chain/anvil-accounts";
import { signFile } from "./data-item";

const KEY = anvilKey(8);
const TAGS = [
  { name: "Content-Type", value: "application/pdf" },
  { name: "App-Name", value: "Sealstone" },
];

async function signed(data) {
  const folder = await mkdtemp(path.join(tmpdir(), "sealstone-test-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(path.join(folder, "file"), data);
  const item = await signFile(path.join(folder, "file"), Object.fromEntries(TAGS.map(Object.values)), KEY);
  return { ...item, raw: await buffer(item.read()) };
}

test.each([0, 1, 300_000])(
  "an item of %i bytes is what arbundles makes in memory, and survives a bundle",
  async (size) => {
    const data = randomBytes(size);
    const ours = await signed(data);
    const signer = new EthereumSigner(KEY.slice(2));
    const theirs = createData(data, signer, { tags: TAGS });
    await theirs.sign(signer);
    expect([ours.id, ours.size]).toEqual([theirs.id, theirs.getRaw().length]);
    expect(ours.raw.equals(theirs.getRaw())).toBe(true);

    const bundle = unbundleData((await bundleAndSignData([new DataItem(ours.raw)], signer)).getRaw());
    expect(await bundle.verify()).toBe(true);
    expect(bundle.getIds()).toEqual([ours.id]);
  },
);

test("read by the layout of ANS-104 and hashed by arweave-js, an item is signed by the delegate", async () => {
  const data = Buffer.from("A contract.");
  const { id, raw } = await signed(data);
  const [signature, owner] = [raw.subarray(2, 67), raw.subarray(67, 132)];
  expect([raw.readUInt16LE(0), raw[132], raw[133], raw.readBigUInt64LE(134)]).toEqual([3, 0, 0, 2n]);
  const tags = raw.subarray(150, 150 + Number(raw.readBigUInt64LE(142)));
  expect(raw.subarray(150 + tags.length)).toEqual(data);

  const deepHash = deepHashModule.default ?? deepHashModule;
  const message = await deepHash(
    ["dataitem", "1", "3", owner, "", "", tags, data].map((part) => Buffer.from(part)),
  );
  expect(await recoverMessageAddress({ message: { raw: message }, signature })).toBe(
    privateKeyToAddress(KEY),
  );
  expect(id).toBe(createHash("sha256").update(signature).digest("base64url"));
});
