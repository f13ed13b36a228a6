import { expect, type Page } from "@playwright/test";
import { choose, connect, mintedId, open, press, test, timeline } from "../support/browser-test";
import { type SampleFile, textFile } from "../support/sample-files";

const DAY = 86_400;

async function certify(page: Page, file: SampleFile, { publish }: { publish: boolean }) {
  await choose(page, file);
  await page.getByLabel("Publish the file").setChecked(publish);
  await press(page, "Certify and pay");
  return mintedId(page);
}

async function payToStoreItMyself(page: Page, button: string) {
  await page.getByLabel("I will store the file on Arweave myself").check();
  await press(page, button);
  await expect(page.getByText("Publishing is paid for")).toBeVisible();
}

async function submitId(page: Page, text: string) {
  await page.getByLabel("Arweave id or link").fill(text);
  await press(page, "Submit the id");
}

const expectVerified = (page: Page) =>
  expect(timeline(page)).toContainText("Verified: done", { timeout: 60_000 });

test.beforeEach(async ({ page }) => {
  await open(page, "/");
  await choose(page, textFile());
  await connect(page);
  await press(page, "Start over");
});

test("only the holder can publish later, and only the certified file", async ({ page, wallet, accounts }) => {
  const file = textFile();
  await certify(page, file, { publish: false });
  await page.getByRole("link", { name: "Open the proof" }).click();
  await page.getByRole("link", { name: "Publish the file" }).click();
  await expect(page.getByText("Drop the certified file")).toBeVisible();

  await choose(page, textFile());
  await expect(page.getByText("This is not the file that was certified")).toBeVisible();
  await expect(page.getByRole("button", { name: "Pay and publish" })).toBeDisabled();
  await choose(page, file);

  await wallet.useAccount(accounts.stranger);
  await expect(page.getByText("Only the holder can do this")).toBeVisible();
  await wallet.useAccount(accounts.holder);
  await press(page, "Pay and publish");
  await expectVerified(page);
});

test("a stopped upload resumes, and one that never finished needs the file but no wallet", async ({
  page,
  browser,
}) => {
  await page.route("**/api/v1/uploads", () => {});
  await certify(page, textFile(), { publish: true });
  await press(page, "Stop");
  await page.unroute("**/api/v1/uploads");
  await press(page, "Resume the upload");
  await expectVerified(page);

  await press(page, "Certify another file");
  await page.route("**/api/v1/uploads", () => {});
  const file = textFile();
  const id = await certify(page, file, { publish: true });
  const elsewhere = await (await browser.newContext()).newPage();
  await open(elsewhere, `/proof/${id}/manage`);
  await choose(elsewhere, file);
  await expectVerified(elsewhere);
  await elsewhere.context().close();
});

test("a wrong Arweave id fails, and after paying again a link to the right one verifies", async ({
  page,
  api,
  wallet,
}) => {
  const [right, wrong] = [textFile(), textFile()];
  const stored = [];
  for (const file of [right, wrong]) {
    const id = await certify(page, file, { publish: true });
    await expectVerified(page);
    stored.push((await api.getProof(id)).publication);
    await press(page, "Certify another file");
  }
  await choose(page, right);
  await press(page, "Use no title");
  await press(page, "Certify and pay");
  const id = await mintedId(page);
  await expect.poll(() => api.getProof(id)).toMatchObject({ title: "", publication: { state: "none" } });
  await open(page, `/proof/${id}/manage`);
  await payToStoreItMyself(page, "Pay and publish");

  await submitId(page, "https://example.org/my-file");
  await expect(page.getByText("holds no Arweave id")).toBeVisible();
  await submitId(page, ` ar://${stored[1]!.arweaveId} `);
  await expect(page.getByText("The stored file is not the one that was certified")).toBeVisible();
  await expect(timeline(page)).toContainText("Verified: failed");

  await payToStoreItMyself(page, "Pay again");
  await submitId(page, "A".repeat(43));
  await page.getByText("Is that the wrong Arweave id?").click();
  await page.getByLabel("Arweave id or link").fill(stored[0]!.url!);
  const send = wallet.onSend;
  let spareGas;
  wallet.onSend = async ({ gas, ...transaction }) => {
    spareGas = Number(gas) - Number(await wallet.rpc("eth_estimateGas", [transaction]));
    return send({ gas, ...transaction });
  };
  await press(page, "Replace the id");
  await expectVerified(page);
  // Estimated in the second of the first id, and mined in the next, it would run out of gas.
  expect(spareGas).toBeGreaterThan(5_000);
});

test("on day 15 the holder pays again and publishes", async ({ page, anvil, api }) => {
  const file = textFile();
  const id = await certify(page, file, { publish: false });
  await open(page, `/proof/${id}/manage`);
  await payToStoreItMyself(page, "Pay and publish");

  await anvil.increaseTime({ seconds: 15 * DAY });
  await anvil.mine({ blocks: 1 });
  await expect(page.getByText("The window has closed")).toBeVisible();
  await choose(page, file);
  await press(page, "Pay again");
  await expectVerified(page);
  const { fees } = await api.getProof(id);
  expect(fees.map(({ kind }) => kind)).toEqual(["mint", "verification", "verification"]);
});
