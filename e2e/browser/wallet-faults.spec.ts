import { expect, type Page } from "@playwright/test";
import { type Hex, parseEther, toHex } from "viem";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { actor, sha256 } from "../support/actor";
import { choose, connect, mintedId, open, press, test, timeline } from "../support/browser-test";
import { type SampleFile, textFile } from "../support/sample-files";
import { rejection, type TestWallet } from "../support/test-wallet";

const newAddress = () => privateKeyToAddress(generatePrivateKey());
const HIGHER_FEES = { maxFeePerGas: toHex(10n ** 11n), maxPriorityFeePerGas: toHex(10n ** 10n) };
let file: SampleFile;

test.beforeEach(async ({ page }) => {
  file = textFile();
  await open(page, "/");
  await choose(page, file);
  await connect(page);
});

/** Pays while the chain mines nothing, and returns the transaction once the page has seen it waiting. */
async function payAndHold(page: Page, wallet: TestWallet) {
  await wallet.rpc("evm_setAutomine", [false]);
  const send = wallet.onSend;
  let hash: Hex | undefined;
  wallet.onSend = async (transaction) => (hash = await send(transaction));
  const seen = page.waitForResponse((answer) =>
    /eth_getTransactionCount/.test(answer.request().postData() ?? ""),
  );
  await press(page, "Certify and pay");
  await seen;
  await expect(page.getByText("Waiting for the network")).toBeVisible();
  const { from, to, input, value, nonce } = await wallet.rpc("eth_getTransactionByHash", [hash]);
  return { hash: hash!, request: { from, to, data: input, value, nonce, gas: toHex(500_000) } };
}

test("a rejected prompt says that nothing was paid, and the form is kept for another try", async ({
  page,
  wallet,
  api,
}) => {
  const send = wallet.onSend;
  wallet.onSend = () => Promise.reject(rejection());
  await page.getByLabel("Title").fill("Kept");
  await press(page, "Certify and pay");
  await expect(page.getByText("You declined the request in your wallet. Nothing was sent")).toBeVisible();
  wallet.onSend = send;
  await press(page, "Certify and pay");
  expect((await api.getProof(await mintedId(page))).title).toBe("Kept");
});

test("on the wrong network nothing is signed until the wallet has switched", async ({ page, wallet }) => {
  const { onSwitch } = wallet;
  wallet.onSwitch = () => Promise.reject(rejection());
  await wallet.useChain(1);
  await press(page, "Certify and pay");
  await expect(page.getByText("Your wallet is on another network")).toBeVisible();
  expect(wallet.prompts).toEqual(["wallet_switchEthereumChain"]);
  wallet.onSwitch = onSwitch;
  await press(page, "Certify and pay");
  await mintedId(page);
  expect(wallet.prompts.slice(1)).toEqual(["wallet_switchEthereumChain", "eth_sendTransaction"]);
});

test("too little balance is named, for the price and for the network fee", async ({
  page,
  wallet,
  anvil,
}) => {
  const poor = newAddress();
  await anvil.setBalance({ address: poor, value: parseEther("0.0004") });
  await wallet.useAccount(poor);
  await expect(page.getByTitle(poor)).toBeVisible();
  await press(page, "Certify and pay");
  await expect(page.getByText("Your wallet holds 0.0004 ETH, and this needs 0.001 ETH")).toBeVisible();
  expect(wallet.prompts).toEqual([]);

  await anvil.setBalance({ address: poor, value: parseEther("0.001") });
  await anvil.impersonateAccount({ address: poor });
  await press(page, "Certify and pay");
  await expect(page.getByText("too little ETH for the price and the network fee")).toBeVisible();
});

test("a changed price is shown before anything is signed", async ({ page, wallet, site, api }) => {
  const setMintPrice = (price: bigint) =>
    actor(site, 0).router("setPrices", [price, BigInt(site.verificationPrice)]);
  await setMintPrice(parseEther("0.002"));
  try {
    await press(page, "Certify and pay");
    await expect(page.getByText(/The price may have changed/)).toBeVisible();
    await expect(page.getByRole("definition").first()).toHaveText("0.002 ETH");
    expect(wallet.prompts).toEqual([]);
    await press(page, "Certify and pay");
    expect((await api.getProof(await mintedId(page))).fees).toMatchObject([{ wei: "2000000000000000" }]);
  } finally {
    await setMintPrice(BigInt(site.mintPrice));
  }
});

test("a transaction cancelled in the wallet is not taken for a proof", async ({ page, wallet, anvil }) => {
  const { from, nonce } = (await payAndHold(page, wallet)).request;
  await wallet.rpc("eth_sendTransaction", [{ from, to: from, nonce, ...HIGHER_FEES }]);
  await anvil.mine({ blocks: 1 });
  await expect(page.getByText("Cancelled", { exact: true })).toBeVisible();
  await expect(page.getByRole("button", { name: "Certify and pay" })).toBeEnabled();
});

test("a good receipt without the mint event is not taken for a proof", async ({ page, wallet }) => {
  wallet.onSend = ({ from }) => wallet.rpc("eth_sendTransaction", [{ from, to: from }]);
  await press(page, "Certify and pay");
  await expect(page.getByText("Cancelled", { exact: true })).toBeVisible();
});

test("a sped-up transaction still leads to its proof", async ({ page, wallet, anvil, api }) => {
  const { request } = await payAndHold(page, wallet);
  const faster = await wallet.rpc("eth_sendTransaction", [{ ...request, ...HIGHER_FEES }]);
  await anvil.mine({ blocks: 1 });
  expect((await api.getProof(await mintedId(page))).transactionHash).toBe(faster);
});

test("a dropped transaction is reported, and can be tried again", async ({ page, wallet, anvil }) => {
  const { hash } = await payAndHold(page, wallet);
  await anvil.dropTransaction({ hash });
  const searched = page.waitForRequest((request) => /eth_getLogs/.test(request.postData() ?? ""));
  await anvil.mine({ blocks: 1 });
  await anvil.setAutomine(true);
  await searched;
  await page.clock.setSystemTime(Date.now() + 120_000);
  await expect(page.getByText("seems to have been dropped")).toBeVisible();
  await press(page, "Go back and try again");
  await press(page, "Certify and pay");
  await mintedId(page);
});

test("after a reload while waiting, the page finds the proof and asks for the file again", async ({
  page,
  wallet,
  anvil,
}) => {
  await page.getByLabel("Publish the file").check();
  await payAndHold(page, wallet);
  await page.reload();
  await expect(page.getByText("Waiting for the network")).toBeVisible();
  await anvil.mine({ blocks: 1 });
  await anvil.setAutomine(true);
  await expect(page.getByText("Drop the file again")).toBeVisible();
  await choose(page, file);
  await expect(timeline(page)).toContainText("Verified: done", { timeout: 60_000 });
  expect(wallet.prompts).toHaveLength(1);
});

test("a contract wallet that answers with its own hash waits for its signers, then shows the proof", async ({
  page,
  wallet,
  anvil,
  api,
}) => {
  // Answers every call with the selector of onERC721Received.
  const safe = newAddress();
  await anvil.setCode({ address: safe, bytecode: "0x63150b7a0260e01b60005260206000f3" });
  await anvil.setBalance({ address: safe, value: parseEther("1") });
  await anvil.impersonateAccount({ address: safe });
  await wallet.useAccount(safe);
  await expect(page.getByTitle(safe)).toBeVisible();
  const proposals: unknown[] = [];
  wallet.onSend = async (transaction) => {
    proposals.push(transaction);
    return sha256(safe);
  };
  await press(page, "Certify and pay");
  await expect(page.getByText("Waiting for the other signers")).toBeVisible();

  await page.goto("about:blank");
  await anvil.mine({ blocks: 20 });
  await wallet.rpc("eth_sendTransaction", proposals);
  await page.goto("/");
  expect(await api.getProof(await mintedId(page))).toMatchObject({ owner: safe, hash: sha256(file.buffer) });
});
