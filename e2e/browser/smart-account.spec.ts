import { expect } from "@playwright/test";
import { parseEther } from "viem";
import { generatePrivateKey } from "viem/accounts";
import { actor } from "../support/actor";
import { signGrant } from "../support/agents";
import { choose, connect, mintedId, open, press, test } from "../support/browser-test";
import { textFile } from "../support/sample-files";
import { newAccount, randomAccount } from "../support/session";

/** Answers every call as a receiver of tokens does, which to ERC-1271 is a no. */
const RECEIVES = "0x63150b7a0260e01b5f5260205ff3";
const REVERTS = "0x5f5ffd";

test("an account with EIP-7702 code is told if it cannot receive, and else mints, signs in and grants", async ({
  page,
  wallet,
  site,
  anvil,
  api,
  baseURL,
}) => {
  const owner = actor(site, generatePrivateKey());
  await anvil.setBalance({ address: owner.address, value: parseEther("1") });
  async function delegateTo(bytecode) {
    const { address } = randomAccount();
    await anvil.setCode({ address, bytecode });
    const authorization = await owner.client.signAuthorization({ address, executor: "self" });
    const hash = await owner.client.sendTransaction({
      to: randomAccount().address,
      authorizationList: [authorization],
    });
    await owner.client.waitForTransactionReceipt({ hash });
    expect(await anvil.getCode(owner)).toBe(`0xef0100${address.slice(2).toLowerCase()}`);
  }
  wallet.onSign = (raw) => owner.account.signMessage({ message: { raw } });
  wallet.onSend = ({ to, data, value }) => owner.client.sendTransaction({ to, data, value: BigInt(value) });
  await wallet.useAccount(owner.address);

  await delegateTo(REVERTS);
  await open(page, "/");
  await choose(page, textFile());
  await expect(page.getByText(/It saves about 0\.\d+ ETH, or 1\d% of the network fee/)).toBeVisible();
  await expect(page.getByRole("definition").nth(1)).toHaveText(/^about 0\.\d+ ETH$/);
  await connect(page);
  await expect(page.getByText("whose code cannot receive tokens")).toBeVisible();
  await expect(page.getByRole("button", { name: "Certify and pay" })).toBeDisabled();

  await delegateTo(RECEIVES);
  await open(page, "/");
  await choose(page, textFile());
  await press(page, "Certify and pay");
  const id = await mintedId(page);
  await expect.poll(() => api.getProof(id)).toMatchObject({ issuer: owner.address, owner: owner.address });

  await open(page, "/account");
  await press(page, "Sign in");
  await expect(page.getByText("Signed in as")).toBeVisible();
  const agent = await newAccount(baseURL, ["intents"], owner.account);
  expect((await signGrant(agent, { allow: [{ action: "*" }] })).status).toBe(200);
});
