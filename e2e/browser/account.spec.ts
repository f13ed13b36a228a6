import { expect } from "@playwright/test";
import { actor, randomHash } from "../support/actor";
import { connect, open, press, test } from "../support/browser-test";
import { startReceiver } from "../support/receiver";
import { caller } from "../support/session";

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
  await expect(page.getByRole("alertdialog")).toContainText("They still verify");
  await press(page, "Erase for good");
  await expect(page.getByRole("button", { name: "Sign in" })).toBeVisible();
  receiver.close();
});
