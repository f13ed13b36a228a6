import { expect } from "@playwright/test";
import { actor, randomHash } from "../support/actor";
import { connect, open, press, signInOn, test, verdict } from "../support/browser-test";
import { startReceiver } from "../support/receiver";
import { caller, newAccount } from "../support/session";
import { inspect } from "../support/tour";

test("a wallet makes a key and a webhook, sees events arrive, and erases its data", async ({
  page,
  baseURL,
  site,
  wallet,
}) => {
  await wallet.useAccount(actor(site, 6).address);
  await open(page, "/account");
  await connect(page);
  await press(page, "Sign in");
  await page.getByText("New key").click();
  await page.getByLabel("What the key is for").fill("Release pipeline");
  await press(page, "Create the key");
  const key = await page.getByText(/^ssk_/).innerText();

  const receiver = await startReceiver();
  await page.getByText("New webhook").click();
  await page.getByLabel("Webhook URL").fill(receiver.url);
  await press(page, "Add the webhook");
  await press(page, "Send a test");
  await expect(page.getByRole("list", { name: "Latest deliveries" })).toContainText("Delivered");

  const stamp = () =>
    caller(baseURL, { authorization: `Bearer ${key}` })("POST", "/stamps", {
      hashes: [randomHash()],
      urgent: true,
    });
  const [{ id }] = (await stamp()).body.items;
  await expect(page.getByRole("list", { name: "Activity" })).toContainText(id);
  await expect(page.getByText("Last used")).toBeVisible();
  await page.setViewportSize({ width: 375, height: 800 });
  await page.screenshot({ path: test.info().outputPath("account.png"), fullPage: true });

  await press(page, "Revoke");
  await press(page, "Revoke for good");
  await expect(page.getByText("Revoked", { exact: true })).toBeVisible();
  expect((await stamp()).status).toBe(401);
  await press(page, "Erase my data");
  await expect(page.getByRole("alertdialog")).toContainText(
    /They still verify.*Your records.*Your revocations/,
  );
  await expect(page.getByRole("heading", { name: "Erase your data?" })).toBeInViewport();
  await inspect(page, "account-erase");
  await press(page, "Erase for good");
  await expect(page.getByRole("button", { name: "Sign in" })).toBeVisible();
  receiver.close();
});

test("a signed-in issuer revokes its stamps with no secret, and disowns a leaked key", async ({
  page,
  baseURL,
  site,
  wallet,
}) => {
  const { account } = actor(site, 6);
  const { client, session } = await newAccount(baseURL, ["stamps"], account);
  const [single, one, two, leaked] = await client.stamp(Array.from({ length: 4 }, randomHash), {
    urgent: true,
  });
  await client.waitForProof(single.id, ({ existedAt }) => existedAt);
  const verdicts = () =>
    Promise.all([single, one, two, leaked].map(async ({ id }) => (await client.getProof(id)).verdict));

  await wallet.useAccount(account.address);
  await open(page, `/proof/${single.id}/revoke`);
  const signIn = await page.getByRole("link", { name: "Sign in to revoke it" }).getAttribute("href");
  await signInOn(page, signIn);
  await expect(page.getByText("you need no secret")).toBeVisible();
  await page.getByLabel("I understand").check();
  await inspect(page, "revoke-signed-in");
  await press(page, "Revoke for good");
  await expect(verdict(page)).toContainText("The issuer revoked this proof");

  await open(page, "/account");
  for (const { id } of [one, two]) await page.getByLabel(`Select Stamp ${id.slice(0, 12)}`).check();
  await page.getByLabel("Public reason").fill("Sent in error");
  await inspect(page, "account-selected");
  await press(page, "Revoke 2 stamps");
  await press(page, "Revoke for good");
  await expect(page.getByText("Revoked 2 stamps")).toBeVisible();
  expect(await verdicts()).toEqual(["revoked", "revoked", "revoked", "verified"]);
  expect((await client.getProof(two.id)).revocation.reason).toBe("Sent in error");

  await page.getByText("Has it leaked?").click();
  await page.getByLabel("Disown what it made since").fill("2020-01-01T00:00");
  await press(page, "Disown the key");
  await press(page, "Disown for good");
  await expect(page.getByText("Disowned and revoked: 4 proofs")).toBeVisible();
  await inspect(page, "account-disowned");
  await open(page, `/proof/${leaked.id}`);
  await expect(verdict(page)).toContainText(/The issuer revoked.*has disowned it/);
  await session("DELETE", "/account", { confirm: "erase" });
});
