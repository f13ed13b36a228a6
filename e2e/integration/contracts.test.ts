import fc from "fast-check";
import {
  bytesToHex,
  createWalletClient,
  encodeAbiParameters,
  concat,
  hexToBytes,
  http,
  keccak256,
  parseAbiParameters,
  parseEther,
  parseEventLogs,
  publicActions,
  toFunctionSelector,
  toHex,
  zeroAddress,
  zeroHash,
} from "viem";
import { foundry } from "viem/chains";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { deployContracts, deploymentAddresses } from "@/lib/chain/deploy";
import { anchorAbi, registryAbi, routerAbi } from "@/lib/chain/generated/abis";
import { runtimeCode } from "@/lib/chain/generated/runtime-code";
import { explainRevert } from "@/lib/chain/reverts";
import { mimeTypeName, mimeTypeNumber } from "@/lib/core/publication/mime";
import { startScratchChain } from "@/scripts/contracts/scratch-chain";

const HASH = keccak256(toHex("a file"));
const ARWEAVE_ID = "Sealstone-test_vector0123456789abcdefghijkw";
const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

let chain, client, admin, stranger, addresses, registry, router;

beforeAll(async () => {
  chain = await startScratchChain();
  const options = { chain: foundry, transport: http(chain.url), pollingInterval: 10 };
  [admin, stranger] = await createWalletClient(options).getAddresses();
  client = createWalletClient({ ...options, account: admin }).extend(publicActions);
  addresses = await deployContracts(client, { admin });
  registry = { address: addresses.registry, abi: registryAbi };
  router = { address: addresses.router, abi: routerAbi };
  await write(registry, "grantRole", [keccak256(toHex("ORACLE_ROLE")), admin]);
});

afterAll(() => chain.stop());

const read = (contract, functionName, args = []) => client.readContract({ ...contract, functionName, args });

async function mined(sending) {
  const receipt = await client.waitForTransactionReceipt({ hash: await sending });
  expect(receipt.status).toBe("success");
  return receipt;
}

const write = (contract, functionName, args) =>
  mined(client.writeContract({ ...contract, functionName, args }));

/** Sends the texts as raw bytes, which viem's own encoding of a string would repair. */
async function mintTexts(texts, withFileUrl = false) {
  const inputs = texts.map((text) => [HASH, toHex(text), toHex(text), zeroHash, "0x", 0n, withFileUrl, 0]);
  const data = concat([
    toFunctionSelector(routerAbi.find((item) => item.name === "mint")),
    encodeAbiParameters(
      parseAbiParameters("(bytes32,bytes,bytes,bytes32,bytes,uint256,bool,uint16)[],address,address"),
      [inputs, admin, zeroAddress],
    ),
  ]);
  const value = BigInt(texts.length) * parseEther(withFileUrl ? "0.005" : "0.001");
  const { logs } = await mined(client.sendTransaction({ to: router.address, data, value, gas: 16_000_000n }));
  return parseEventLogs({ abi: registryAbi, eventName: "Transfer", logs }).map((log) => log.args.tokenId);
}

function decodeDataUri(uri, type) {
  const [header, body] = uri.split(",");
  expect(header).toBe(`data:${type};base64`);
  return utf8.decode(Buffer.from(body, "base64"));
}

async function metadataOf(id) {
  const json = JSON.parse(decodeDataUri(await read(registry, "tokenURI", [id]), "application/json"));
  const traits = Object.fromEntries(json.attributes.map((trait) => [trait.trait_type, trait.value]));
  return { ...json, traits, svg: decodeDataUri(json.image, "image/svg+xml") };
}

describe("deployment", () => {
  test("a rerun sends nothing, and the contracts know each other", async () => {
    const sent = await client.getTransactionCount({ address: admin });
    expect(await deployContracts(client, { admin })).toEqual(addresses);
    expect(await client.getTransactionCount({ address: admin })).toBe(sent);
    expect(await read(registry, "router")).toBe(addresses.router);
    expect(await read(router, "registry")).toBe(addresses.registry);
    expect(await read({ address: addresses.anchor, abi: anchorAbi }, "registry")).toBe(addresses.registry);
  });

  test("the sender gets no role, and the origin gives the addresses back", async () => {
    const other = await deployContracts(client, { admin: stranger, salt: HASH });
    const logs = await client.getContractEvents({
      address: other.registry,
      abi: registryAbi,
      eventName: "RoleGranted",
      fromBlock: 0n,
    });
    expect(logs.map(({ args }) => [args.role, args.account])).toEqual([[zeroHash, stranger]]);
    expect(deploymentAddresses(...(await read({ ...registry, address: other.registry }, "origin")))).toEqual(
      other,
    );
  });

  test("a chain without the CREATE2 deployer gets a plain message", async () => {
    const bareChain = { ...client, getCode: async () => undefined };
    await expect(deployContracts(bareChain, { admin })).rejects.toThrow("no CREATE2 deployer");
  });

  test("the first settings are in the logs", async () => {
    const logs = await client.getContractEvents({ ...router, fromBlock: 0n, toBlock: 1n });
    expect(logs.map((log) => log.args)).toEqual([
      { mintPrice: parseEther("0.001"), verificationPrice: parseEther("0.004") },
      { window: 14 * 86_400 },
      { threshold: 1 },
    ]);
  });

  test.each(["registry", "router", "anchor"])(
    "the %s's code is known once its immutables are masked",
    async (name) => {
      const code = hexToBytes(await client.getCode({ address: addresses[name] }));
      expect(keccak256(code)).not.toBe(runtimeCode[name].maskedHash);
      for (const { start, length } of runtimeCode[name].immutables) code.fill(0, start, start + length);
      expect(keccak256(code)).toBe(runtimeCode[name].maskedHash);
    },
  );
});

describe("tokenURI", () => {
  const awkward = [
    '"quoted" \\ back\\"',
    "</text><script>&amp;]]>",
    "\0\n\t\x1f\x7f",
    "Договор 契約 📜",
    "\ufffe\uffff\ufeff",
    "é".repeat(128),
  ];
  const edgeByte = fc.constantFrom(
    0x22,
    0x3c,
    0x7f,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbe,
    0xbf,
    0xc1,
    0xc2,
    0xdf,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xf5,
  );
  const sample = (arbitrary) => fc.sample(arbitrary, { seed: 1, numRuns: 20 });

  /** The title is the only text in the picture that a user controls. It must be character data by XML 1.0. */
  function expectSafeTitle(svg) {
    const title = /font-size='24'>(.*)<\/text><g font-family/s.exec(svg)[1];
    expect(title.replaceAll(/&(amp|lt|gt);/g, "")).toMatch(/^[^<>&\0-\x1f\ufffe\uffff]*$/);
  }

  test("gives any text back unchanged", async () => {
    const titles = [...awkward, ...sample(fc.string({ unit: "binary", maxLength: 20 }))];
    for (const [index, id] of (await mintTexts(titles)).entries()) {
      const { title, description, svg } = await metadataOf(id);
      expect([title, description]).toEqual([titles[index], titles[index]]);
      expectSafeTitle(svg);
    }
  });

  test("replaces bytes that are not UTF-8, and keeps the rest", async () => {
    const edges = [
      "0xc080",
      "0xe09fbf",
      "0xe0a080",
      "0xed9fbf",
      "0xeda080",
      "0xf08fbfbf",
      "0xf0908080",
      "0xf48fbfbf",
      "0xf4908080",
      "0x41e282",
    ];
    const titles = [
      ...edges.map((hex) => hexToBytes(hex)),
      ...sample(fc.array(edgeByte, { minLength: 20, maxLength: 31 })).map((bytes) => Uint8Array.from(bytes)),
    ];
    const collapse = (text) => text.replaceAll(/\ufffd+/g, "\ufffd");
    for (const [index, id] of (await mintTexts(titles)).entries()) {
      const { title, svg } = await metadataOf(id);
      expect(collapse(title), bytesToHex(titles[index])).toBe(
        collapse(Buffer.from(titles[index]).toString()),
      );
      expectSafeTitle(svg);
    }
  });

  test("follows the token's state, and names the file only once it is verified", async () => {
    const [id] = await mintTexts([""], true);
    await write(router, "verifyHashFileUrl", [
      [id],
      [ARWEAVE_ID],
      [0],
      [mimeTypeNumber("Application/PDF; x=y")],
    ]);
    const pending = await metadataOf(id);
    expect(pending.name).toBe(`Sealstone proof ${id}`);
    expect(pending.traits).toMatchObject({
      Hash: HASH,
      Issuer: admin,
      Status: "Certified",
      Verification: "Pending",
    });
    expect(pending.traits.File).toBeUndefined();

    await write(router, "reportVerification", [id, 1, HASH]);
    await write(registry, "revokeProof", [id, ""]);
    expect((await metadataOf(id)).traits).toMatchObject({
      Status: "Revoked",
      Verification: "Verified",
      "Storage type": "Arweave",
      "MIME type": "application/pdf",
      File: `ar://${ARWEAVE_ID}`,
    });
  });

  test("names each MIME type as TypeScript does", async () => {
    const numbers = [0, 2 ** 32 - 1];
    for (let number = 1; mimeTypeName(number - 1) || number === 1; number++) numbers.push(number);
    const ids = await mintTexts(
      numbers.map(() => ""),
      true,
    );
    await write(router, "verifyHashFileUrl", [ids, ids.map(() => ARWEAVE_ID), ids.map(() => 0), numbers]);
    for (const [index, id] of ids.entries()) {
      const name = (await metadataOf(id)).traits["MIME type"];
      expect(name).toBe(mimeTypeName(numbers[index]) ?? "undefined");
      expect(mimeTypeNumber(name)).toBe(name === "undefined" ? 0 : numbers[index]);
    }
  });
});

describe("explainRevert", () => {
  const explain = (call) => call.then(() => "It did not revert.", explainRevert);
  const fee = parseEther("0.001");

  test("explains a registry error that passes through the router, however the call was made", async () => {
    const call = {
      ...router,
      functionName: "createProofs",
      args: [[HASH], ["x".repeat(300)], [false], [0], admin, zeroAddress],
      value: fee,
    };
    const sentence = /^The title has 300 bytes, and the limit is 256\./;
    expect(await explain(client.simulateContract(call))).toMatch(sentence);
    expect(await explain(client.estimateContractGas(call))).toMatch(sentence);
    expect(
      await explain(
        client.simulateContract({ ...call, abi: routerAbi.filter((item) => item.type !== "error") }),
      ),
    ).toMatch(sentence);
  });

  test("names the missing role and the right fee", async () => {
    const anchoring = {
      address: addresses.anchor,
      abi: anchorAbi,
      functionName: "anchorBatch",
      args: [HASH, 1],
    };
    expect(await explain(client.simulateContract(anchoring))).toMatch(/^Only an anchoring service/);
    const minting = { ...router, functionName: "mintProofToken", args: [HASH], value: 2n * fee };
    expect(await explain(client.simulateContract(minting))).toMatch(
      /^The fee is 0\.001, but 0\.002 was sent/,
    );
  });

  test("reads a wallet's nested error, and leaves other errors alone", () => {
    const data = concat([
      toFunctionSelector("WindowClosed(uint256,uint64)"),
      toHex(7, { size: 32 }),
      toHex(Date.UTC(2027, 0, 4) / 1000, { size: 32 }),
    ]);
    expect(explainRevert({ code: -32603, data: { originalError: { data } } })).toMatch(
      /proof 7 closed on 4 January 2027/,
    );
    const cyclic = new Error("Out of gas");
    cyclic.cause = cyclic;
    for (const other of [cyclic, undefined, "text", { data: "0x" }, { data: "0x12345678" }])
      expect(explainRevert(other)).toBeUndefined();
  });
});
