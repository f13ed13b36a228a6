import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { actor, sha256 } from "../support/actor";
import { signGrant } from "../support/agents";
import { choose, download, open, press, signInOn, test, verdict } from "../support/browser-test";
import { sealstone } from "../support/cli";
import { newCorrespondent } from "../support/messages";
import { caller, randomAccount, signIn } from "../support/session";
import { TestWallet } from "../support/test-wallet";

test("a certified file reaches both devices of a wallet, nobody else, and no revoked device", async ({
  page,
  browser,
  site,
  wallet,
}) => {
  test.slow();
  const [sender, lawyer] = [actor(site, 3), actor(site, 6)];
  const contract = {
    name: "Vertrag für Zoë.pdf",
    mimeType: "application/pdf",
    buffer: Buffer.from(randomUUID()),
  };
  const { id } = await sender.mint({ hash: sha256(contract.buffer) });
  async function newDevice(name) {
    const context = await browser.newContext({ baseURL: site.url });
    await TestWallet.install(context, site, lawyer.address);
    const device = await context.newPage();
    await signInOn(device, "/inbox");
    await device.getByLabel("Its name").fill(name);
    await press(device, "Set up this device");
    await expect(device.getByText("No messages yet")).toBeVisible();
    return device;
  }

  await wallet.useAccount(sender.address);
  await open(page, `/proof/${id}`);
  await signInOn(
    page,
    await page.getByRole("link", { name: "Send the file privately" }).getAttribute("href"),
  );
  await page.evaluate(() => {
    navigator.storage.persist = async () => !(document.body.dataset.askedToPersist = "yes");
  });
  await press(page, "Set up this device");
  await expect(page.locator("body")).toHaveAttribute("data-asked-to-persist", "yes");
  const keys = JSON.parse(readFileSync(await download(page, "Save the keys", "button"), "utf8"));
  expect(keys).toMatchObject({ format: "sealstone-device", owner: sender.address });
  await page.getByLabel("To", { exact: true }).fill(lawyer.address.toLowerCase());
  await page.getByLabel("Message").fill("Here is <b>the contract</b>");
  await choose(page, { ...contract, buffer: Buffer.from("another file") });
  await press(page, "Send privately");
  await expect(page.getByText("has no devices, so nothing was sent")).toBeVisible();
  const [laptop, phone] = [await newDevice("Laptop"), await newDevice("Phone")];
  await press(page, "Send privately");
  await expect(page.getByText("is not the file of this proof")).toBeVisible();
  await choose(page, contract);
  const [answer] = await Promise.all([page.waitForResponse("**/parts/1"), press(page, "Send privately")]);

  await expect(laptop.getByText("1 unread")).toBeVisible();
  for (const device of [laptop, phone]) {
    await press(device, /^With 0x/);
    await expect(device.getByText("Here is <b>the contract</b>")).toBeVisible();
    await expect(verdict(device)).toContainText("This file existed on");
    expect(readFileSync(await download(device, "Save the file", "button"))).toEqual(contract.buffer);
  }
  const part = new URL(answer.url()).pathname.replace("/api/v1", "");
  expect((await (await signIn(site.url, randomAccount()))("GET", part)).status).toBe(404);
  expect((await caller(site.url)("GET", part)).status).toBe(401);

  await press(laptop, "Sign that I received it");
  await open(page, "/inbox");
  await press(page, /^With 0x/);
  await expect(page.getByText("Only this browser has the keys")).toBeHidden();
  await expect(laptop.getByText("Only this browser has the keys")).toBeVisible();
  const delivery = await download(page, "Save the proof of delivery", "button");
  expect((await sealstone(["delivery", "verify", delivery, "--rpc", site.rpcUrl])).stdout).toContain(
    `Verified: ${lawyer.address}`,
  );

  await laptop
    .getByRole("listitem")
    .filter({ hasText: "Phone" })
    .getByRole("button", { name: "Revoke" })
    .click();
  await press(laptop, "Revoke for good");
  await expect(laptop.getByText("Revoked", { exact: true })).toBeVisible();
  await page.getByText("Reply to this").click();
  await page.getByLabel("Your reply").fill("One more thing");
  await press(page, "Send the reply");
  await expect(laptop.getByText("One more thing")).toBeVisible();
  await expect(phone.getByText("was not encrypted for this device")).toBeVisible();

  const agent = await newCorrespondent(site.url);
  await signGrant(agent, {
    allow: [{ action: "*" }],
    approvals: [{ action: "hire", reviewers: [lawyer.address] }],
  });
  const decided = agent.messenger.requestApproval({ action: "hire" }, { candidate: "Applicant 7" });
  await press(laptop, "All messages");
  await press(laptop, `With ${agent.address.slice(0, 6)}`);
  await laptop.getByRole("link", { name: "Review this request" }).click();
  await expect(laptop.getByRole("main")).toContainText(/Applicant 7[^]*They match the hash/);
  await press(laptop, "Approve");
  expect((await decided).decision).toBe("ALLOW");
  await Promise.all([laptop, phone].map((device) => device.context().close()));
});
