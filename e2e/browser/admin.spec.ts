import { expect, type Page } from "@playwright/test";
import { formatEther } from "viem";
import { roleIds } from "@/lib/chain/roles";
import { actor, randomHash } from "../support/actor";
import { connect, open, press, signInOn, test } from "../support/browser-test";
import { domainOf } from "../support/dns-server";
import { planSafe } from "../support/safe";
import { randomAccount, signIn as signInAs } from "../support/session";
import { rejection } from "../support/test-wallet";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const see = (page: Page, text: string | RegExp) => expect(page.getByText(text).first()).toBeVisible();
const tab = (page: Page, name: string) =>
  page.getByRole("navigation", { name: "Admin" }).getByRole("link", { name }).click();
const agree = (page: Page, name: string) =>
  page.getByRole("alertdialog").getByRole("button", { name }).click();

async function signIn(page: Page) {
  await button(page, "Sign in").click();
  await see(page, "Signed in as");
}

async function fitsAPhone(page: Page, name: string) {
  const shoot = (width: number) =>
    process.env.SCREENSHOTS &&
    page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${width}.png`, fullPage: true });
  await page.setViewportSize({ width: 375, height: 700 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await shoot(375);
  await page.setViewportSize({ width: 900, height: 700 });
  await shoot(900);
}

test("an admin runs the site, and is warned before dropping the role", async ({
  page,
  wallet,
  site,
  anvil,
  api,
}) => {
  test.slow();
  const [root, deputy] = [actor(site, 0), actor(site, 6)];
  await root.mint({ publish: true });
  await wallet.useAccount(deputy.address);
  await open(page, "/admin");
  await connect(page);
  await signIn(page);
  await see(page, "This wallet is not an admin");

  await root.registry("grantRole", [roleIds.admin, deputy.address]);
  await page.reload();
  await expect(page.getByRole("img", { name: /Tokens per day\. The busiest day had \d/ })).toBeVisible();
  await expect(page.getByRole("list", { name: "Open windows" })).toContainText("waits for");
  await fitsAPhone(page, "overview");

  await tab(page, "Roles");
  const [first, second] = [randomAccount().address, randomAccount().address];
  await page.getByRole("radio", { name: "Confirmer" }).check();
  await page.getByLabel("Addresses").fill(`${first};\n0x1234\n"${second.toLowerCase()}"`);
  await see(page, 'Line 2: "0x1234" is not an address');
  await expect(button(page, "Grant to 2 wallets")).toBeDisabled();
  await fitsAPhone(page, "roles");
  await page.getByLabel("Addresses").fill(`${first};\t"${second.toLowerCase()}"`);
  await press(page, "Grant to 2 wallets");
  await press(page, `Revoke from ${first}`);
  await agree(page, "Revoke the role");
  await see(page, `Confirmer role revoked from ${first}`);
  await expect(page.getByRole("list", { name: "Confirmers" })).toContainText(second);
  await expect(page.getByRole("list", { name: "Confirmers" })).not.toContainText(first);

  await tab(page, "Settings");
  try {
    await page.getByLabel("To certify a file").fill("1,000");
    await press(page, "Set the prices");
    await see(page, "can be read in two ways");
    await page.getByLabel("To certify a file").fill("0,002");
    await press(page, "Set the prices");
    await see(page, "Certifying now costs 0.002 ETH");
    await page.getByLabel("Days to publish").fill("7.5");
    await press(page, "Set the window");
    await see(page, "New windows last 7 days, 12 hours");
    expect(await api.config()).toMatchObject({ mintPrice: "2000000000000000", verificationWindow: 648_000 });

    await page.getByLabel("Oracles that must agree").fill("2");
    await press(page, "Set the threshold");
    await see(page, "no published file can be verified");
    await agree(page, "Set it anyway");
    await see(page, "The threshold is now 2");
    await tab(page, "Overview");
    await see(page, "Publishing is closed");
    await tab(page, "Settings");

    await press(page, "Pause certifying");
    await agree(page, "Pause");
    await see(page, "Certifying is paused");
    await expect(root.router("mintProofToken", [randomHash()], 2n * 10n ** 15n)).rejects.toThrow(
      "EnforcedPause",
    );
    await fitsAPhone(page, "settings");
    await press(page, "Resume certifying");
    await see(page, "Certifying is open again");
  } finally {
    await root.router("setPrices", [BigInt(site.mintPrice), BigInt(site.verificationPrice)]);
    await root.router("setWindow", [site.verificationWindow]);
    await root.router("setOracleThreshold", [1]);
    await root.router("unpause").catch(() => {});
  }
  const fees = await anvil.getBalance({ address: site.contracts.router });
  await page.getByLabel("Send to").fill(first);
  await press(page, "Withdraw fees");
  await agree(page, "Withdraw");
  await see(page, `${formatEther(fees)} ETH was withdrawn`);
  expect(await anvil.getBalance({ address: first })).toBe(fees);

  await tab(page, "Roles");
  await page.getByRole("list", { name: "Admins" }).getByRole("button", { name: deputy.address }).click();
  await see(page, "Drop your own admin role?");
  await agree(page, "Drop my role");
  await see(page, "This wallet is not an admin");
  await root.registry("revokeRole", [roleIds.confirmer, second]);
});

test("the last admin who can sign keeps the role until its heir has signed in", async ({
  page,
  wallet,
  site,
}) => {
  const [root, heir] = [actor(site, 0), randomAccount()];
  await root.registry("grantRole", [roleIds.admin, heir.address]);
  try {
    await wallet.useAccount(root.address);
    await signInOn(page, "/admin/roles");
    await see(page, "Has not shown yet that it can sign");
    const drop = page.getByRole("list", { name: "Admins" }).getByRole("button", { name: root.address });
    await drop.click();
    await see(page, "No other admin has shown that it can sign");

    await signInAs(new URL(page.url()).origin, heir);
    await drop.click();
    await see(page, "Drop your own admin role?");
  } finally {
    await root.registry("revokeRole", [roleIds.admin, heir.address]);
  }
});

test("a Safe signs in as admin, and its change shows once the owners have signed", async ({
  page,
  wallet,
  site,
}) => {
  const root = actor(site, 0);
  const safe = await planSafe(root);
  await safe.deploy();
  await root.registry("grantRole", [roleIds.admin, safe.address]);
  const proposals = [];
  wallet.onSign = (raw) => safe.signMessage({ message: { raw } });
  wallet.onSend = async (transaction) => (proposals.push(transaction), randomHash());
  await wallet.useAccount(safe.address);

  await open(page, "/admin/settings");
  await connect(page);
  await signIn(page);
  await see(page, /This site has \d+ confirmer/);
  await page.getByLabel("Confirmations that a proof needs").fill("99");
  await press(page, "Set the quorum");
  await agree(page, "Set it anyway");
  await see(page, "Waiting for the other signers");

  await page.goto("about:blank");
  await safe.execute(proposals[0]);
  await page.goto("/admin/settings");
  await see(page, "The quorum is now 99");
  await root.registry("setConfirmationQuorum", [1]);
  await root.registry("revokeRole", [roleIds.admin, safe.address]);
});

test("a stranger contests a proof, and an admin hides it, adds a note and shows it again", async ({
  page,
  wallet,
  site,
  accounts,
}) => {
  const { id } = await actor(site, 2).mint({ title: "<b>A slander</b>.pdf" });
  await wallet.useAccount(accounts.stranger);
  await open(page, `/proof/${id}`);
  await page.getByRole("link", { name: "Contest this proof" }).click();
  await connect(page);
  await signIn(page);
  await page.getByLabel("What is wrong with this proof?").fill("It names me.\n<script>It is false.</script>");
  await fitsAPhone(page, "contest");
  await press(page, "Send the contest");
  await see(page, "Awaits a decision");

  await wallet.useAccount(actor(site, 0).address);
  await open(page, "/admin/contests");
  await signIn(page);
  await page.getByLabel("Proof id").fill(id);
  await see(page, "<script>It is false.</script>");
  async function decide(action: string, text: string) {
    await press(page, action);
    await page.locator("textarea").fill(text);
    await press(page, action);
    await expect(page.locator("textarea")).toHaveCount(0);
  }
  await decide("Hide the text", "A court order");
  await press(page, "Decided");
  await decide("Add a public note", "A court found this false.");
  await fitsAPhone(page, "contests");

  const visitor = await page.context().newPage();
  await visitor.goto(`/proof/${id}`);
  await see(visitor, "A file with its hash existed on");
  await see(visitor, "A court found this false.");
  await see(visitor, "are hidden on this site");
  expect(await visitor.content()).not.toMatch(/slander|court order/);
  await fitsAPhone(visitor, "hidden");

  await decide("Show the text again", "Overturned");
  await expect(page.getByRole("list", { name: "Decisions" }).getByRole("listitem")).toHaveCount(3);
  await visitor.reload();
  await expect(visitor.getByRole("main")).toContainText("<b>A slander</b>.pdf");
});

test("an issuer proves a domain, and a name stays self-declared", async ({ page, wallet, site }) => {
  test.skip(!process.env.SEALSTONE_TEST_DNS, "This needs the DNS server of a stack that the tests start.");
  const issuer = randomAccount();
  const { address } = issuer;
  await wallet.useAccount(address);
  await open(page, "/account");
  await connect(page);
  wallet.onSign = () => Promise.reject(rejection());
  await button(page, "Sign in").click();
  await see(page, "You declined the request");
  wallet.onSign = (raw) => issuer.signMessage({ message: { raw } });
  await wallet.useChain(site.chainId + 1);
  await signIn(page);
  expect(await page.evaluate(() => document.cookie)).not.toContain("sealstone");

  await page.getByLabel("Name", { exact: true }).fill("<i>Ministry</i> of Truth");
  await page.getByLabel("Domain").fill("\u0430pple.test");
  await press(page, "Save and check");
  await see(page, "xn--pple-43d.test is not proved yet");
  await see(page, `sealstone=${address}`);
  await fitsAPhone(page, "account");
  await page.getByLabel("Domain").fill(domainOf(address));
  await press(page, "Save and check");
  await see(page, `${domainOf(address)} is proved`);
  await press(page, "Sign out");
  await expect(button(page, "Sign in")).toBeVisible();

  await page.goto(`/issuer/${address.toLowerCase()}`);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(domainOf(address));
  await see(page, "Proved by DNS");
  await see(page, /<i>Ministry<\/i> of Truth\s*Self-declared/);
  await fitsAPhone(page, "issuer");
});
