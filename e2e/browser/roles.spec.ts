import { readFile } from "node:fs/promises";
import { expect, type Page } from "@playwright/test";
import { CREATE2_DEPLOYER } from "@/lib/chain/deploy";
import { roleIds } from "@/lib/chain/roles";
import { actor, sha256 } from "../support/actor";
import { choose, connect, mintedId, open, press, test } from "../support/browser-test";
import { textFile } from "../support/sample-files";

const [ADMIN, HOLDER, STRANGER, ISSUER, CONFIRMER] = [0, 2, 3, 5, 6];

/** Unfolds one of the manage page's actions, and fills its field. */
async function begin(page: Page, action: string, field?: string, value = "") {
  await page.locator("summary", { hasText: new RegExp(`^${action}`) }).click();
  if (field) await page.getByRole("textbox", { name: field, exact: true }).fill(value);
}

const answer = (page: Page, name: string) =>
  page.getByRole("alertdialog").getByRole("button", { name }).click();
const sees = (page: Page, text: string | RegExp) => expect(page.getByText(text).first()).toBeVisible();
const rows = (page: Page) => page.getByRole("list", { name: "Proofs" }).getByRole("listitem");

/** Checks that the page fits a phone, and leaves a picture of both widths. */
async function fits(page: Page, name: string) {
  for (const width of [375, 1024]) {
    await page.setViewportSize({ width, height: 800 });
    await page.screenshot({ path: test.info().outputPath(`${name}-${width}.png`), fullPage: true });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  }
}

test("a proof passes through its issuer's, holder's and confirmer's hands, and keeps its history", async ({
  page,
  wallet,
  site,
  api,
}) => {
  test.slow();
  const [admin, holder, stranger, issuer, confirmer] = [ADMIN, HOLDER, STRANGER, ISSUER, CONFIRMER].map(
    (index) => actor(site, index),
  );
  await admin.registry("grantRole", [roleIds.confirmer, confirmer.address]);
  const file = textFile("invoice.txt");
  const invoice = "UNH+1+INVOIC:D:96A:UN'\nBGM+380+<b>42</b>'";

  await wallet.useAccount(issuer.address);
  await open(page, "/");
  await choose(page, file);
  await connect(page);
  await begin(page, "Add a description", "Recipient", holder.address);
  await begin(page, "Attach a link", "Link or inline text", invoice);
  await press(page, "Certify and pay");
  const id = await mintedId(page);
  const proof = () => expect.poll(() => api.getProof(id));
  await proof().toMatchObject({ uri: invoice, uriHash: sha256(invoice) });

  await test.step("the confirmer finds it, confirms, withdraws and confirms again", async () => {
    await wallet.useAccount(confirmer.address);
    await page.getByRole("link", { name: "My proofs" }).click();
    await press(page, "To confirm");
    await page.getByRole("link", { name: `Review proof ${id}`, exact: true }).click();
    await press(page, "Confirm this proof");
    await sees(page, "Quorum reached: 1 of 1");
    await press(page, "Withdraw my confirmation");
    await press(page, "Confirm this proof");
    await admin.registry("setConfirmationQuorum", [2]);
    await sees(page, "Quorum not reached: 1 of 2");
    await admin.registry("setConfirmationQuorum", [1]);
    await sees(page, "Quorum reached: 1 of 1");
    await fits(page, "confirmer");
  });

  await test.step("a stranger is offered nothing", async () => {
    await wallet.useAccount(stranger.address);
    await sees(page, "This wallet is not its holder, its issuer or a confirmer.");
    await expect(page.getByRole("heading", { name: /^As / })).toHaveCount(0);
  });

  await test.step("the holder edits the title and the delegate", async () => {
    await wallet.useAccount(holder.address);
    await begin(page, "Edit the title", "Title", "Invoice 42");
    await press(page, "Save the title");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Invoice 42");
    await begin(page, "Choose the delegate", "Delegate", stranger.address.toLowerCase());
    await press(page, "Set the delegate");
    await proof().toMatchObject({ publication: { delegate: stranger.address } });
    await press(page, "Clear the delegate");
    await sees(page, "Now: nobody.");
    await fits(page, "holder");
  });

  await test.step("a transfer asks first, and a receiver that would lose the token is refused", async () => {
    const prompts = wallet.prompts.length;
    await begin(page, "Transfer", "New holder", site.contracts.anchor);
    await sees(page, "one of Sealstone’s own contracts");
    await page.getByLabel("New holder").fill(CREATE2_DEPLOYER);
    await press(page, "Transfer the proof");
    await expect(page.getByRole("button", { name: "Cancel" })).toBeFocused();
    await fits(page, "question");
    await page.keyboard.press("Escape");
    await expect(page.getByRole("button", { name: "Transfer the proof" })).toBeFocused();
    await press(page, "Transfer the proof");
    await answer(page, "Transfer it");
    await sees(page, "cannot receive tokens");
    expect(wallet.prompts).toHaveLength(prompts);

    await page.getByLabel("New holder").fill(stranger.address);
    await press(page, "Transfer the proof");
    await answer(page, "Transfer it");
    await sees(page, "This wallet is not its holder");
  });

  await test.step("the new holder deletes it, and the issuer still supersedes and revokes it", async () => {
    await wallet.useAccount(stranger.address);
    await begin(page, "Delete");
    await press(page, "Delete the proof");
    await answer(page, "Delete it for good");
    await sees(page, "The holder deleted this proof.");

    await wallet.useAccount(issuer.address);
    await begin(page, "Certify a new version");
    await choose(page, file);
    await sees(page, "This is the very file that was certified");
    await choose(page, textFile("invoice-2.txt"));
    await sees(page, "Network fee");
    await fits(page, "issuer");
    await press(page, "Certify the new version");
    await answer(page, "Supersede it for good");
    await sees(page, "Open the next version");
    await begin(page, "Revoke", "Reason", "Wrong amount");
    await press(page, "Revoke the proof");
    await answer(page, "Revoke it for good");
    await sees(page, "The issuer revoked this proof");
  });

  await test.step("the public pages tell the whole story", async () => {
    const { nextId } = await api.getProof(id);
    const newest = await issuer.mint({ previousId: nextId, uri: "https://example.org/42" });
    const copy = await stranger.mint({ hash: sha256(file.buffer) });
    await open(page, `/proof/${copy.id}`);
    await sees(page, "The issuer of the leading proof has revoked the file.");
    await sees(page, "Another proof of this file leads, and its verdict differs");
    await page.getByRole("link", { name: `Proof ${id}`, exact: true }).click();
    for (const text of [
      "Wrong amount",
      "certified as “invoice.txt”",
      "<b>42</b>",
      "hash of the text above",
      "Deleted by its holder",
      "2 proofs of this file",
    ])
      await sees(page, text);
    await expect(page.getByRole("list", { name: "Confirmations" })).toContainText(confirmer.address);
    await expect(page.getByRole("list", { name: "Versions" }).getByRole("listitem")).toHaveCount(3);
    await fits(page, "proof");
    await page.getByRole("link", { name: `Open the newest version, proof ${newest.id}` }).click();
    await expect(page.getByRole("link", { name: "https://example.org/42" })).toHaveAttribute(
      "href",
      "https://example.org/42",
    );
  });
  await admin.registry("revokeRole", [roleIds.confirmer, confirmer.address]);
});

test("an approved issuer gives proofs to several recipients with no fee", async ({
  page,
  wallet,
  site,
  api,
}) => {
  const [admin, holder, stranger, issuer] = [ADMIN, HOLDER, STRANGER, ISSUER].map((index) =>
    actor(site, index),
  );
  await admin.registry("grantRole", [roleIds.issuer, issuer.address]);
  const [ann, bob] = [textFile("ann.txt"), textFile("bob.txt")];
  await open(page, "/");
  await choose(page, [ann, bob]);
  await connect(page);
  await expect(page.getByLabel("Issue with no fee")).toHaveCount(0);

  await wallet.useAccount(issuer.address);
  await page.getByLabel("Issue with no fee").check();
  await page.getByLabel("Recipients").fill(`bob.txt\t${stranger.address}`);
  await sees(page, '"ann.txt" has no recipient');
  await page.getByLabel("Recipients").fill(`bob.txt\t${stranger.address}\nann.txt\t${holder.address}`);
  await fits(page, "no-fee");
  await press(page, "Certify 2 files");
  await sees(page, "2 proofs minted");
  for (const [file, { address }] of [
    [ann, holder],
    [bob, stranger],
  ] as const) {
    const { proofs } = await api.verify(sha256(file.buffer));
    expect(proofs).toMatchObject([
      { owner: address, description: file.name, issuerApproved: true, fees: [] },
    ]);
  }

  await press(page, "Certify another file");
  await choose(page, ann);
  await page.getByLabel("Issue with no fee").check();
  await press(page, "Certify with no fee");
  await sees(page, "An approved issuer has already added this file");
  const [first] = (await api.verify(sha256(ann.buffer))).proofs;
  await issuer.registry("revokeProof", [BigInt(first!.id), "The wrong holder"]);
  await press(page, "Certify with no fee");
  const again = await mintedId(page);
  await expect.poll(() => api.getProof(again)).toMatchObject({ verdict: "verified", fees: [] });
  await admin.registry("revokeRole", [roleIds.issuer, issuer.address]);
});

test("my proofs pages, searches, filters, warns of a closing window and exports", async ({
  page,
  wallet,
  site,
  anvil,
  api,
}) => {
  const me = actor(site, 11);
  await anvil.setBalance({ address: me.address, value: 10n ** 18n });
  const titles = Array.from({ length: 26 }, (_, index) => ({ title: `report-${index}.pdf` }));
  const [, revoked] = await me.mintMany([{ title: "=Café.pdf", publish: true }, ...titles]);
  await me.registry("revokeProof", [revoked!.id, "A draft"]);
  await me.mint({ title: "gift.pdf" }, actor(site, STRANGER).address);
  await anvil.increaseTime({ seconds: 12 * 86_400 });
  const last = await me.mint({ title: "last.pdf" });

  await wallet.useAccount(me.address);
  await api.waitForProof(last.id, () => true);
  await open(page, "/proofs");
  await connect(page);
  await sees(page, "0.033 ETH");
  await expect(page.getByRole("list", { name: "Windows about to close" })).toContainText(/=Café.pdf.*left/);
  await expect(rows(page)).toHaveCount(25);
  await press(page, "Show older");
  await expect(rows(page)).toHaveCount(28);
  await press(page, "Issued");
  await expect(rows(page).nth(1)).toContainText("gift.pdf");

  await page.getByRole("combobox", { name: "Show" }).selectOption("Revoked");
  await expect(rows(page)).toHaveText([/report-0.pdf/]);
  await page.getByRole("searchbox").fill(" café ");
  await sees(page, "No proof matches");
  await page.getByRole("combobox", { name: "Show" }).selectOption("All proofs");
  await rows(page).getByRole("link", { name: "=Café.pdf" }).click();
  await sees(page, "A file with its hash existed on");
  await page.goBack();
  await expect(rows(page)).toHaveText([/=Café.pdf/]);
  await fits(page, "my-proofs");

  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Export this list as CSV" }).click();
  const lines = (await readFile(await (await download).path(), "utf8")).trimEnd().split("\r\n");
  expect(lines).toEqual([
    expect.stringContaining('"Fees (ETH)"'),
    expect.stringMatching(/"'=Café.pdf".*"0.005"/),
  ]);
});
