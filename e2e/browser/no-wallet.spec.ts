import { readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import { privateKeyToAccount } from "viem/accounts";
import { Records } from "@/lib/sdk";
import { actor } from "../support/actor";
import { newAgent } from "../support/agents";
import { download, open, press, test } from "../support/browser-test";
import { newAccount } from "../support/session";
import { diploma } from "../support/tables";

async function addAuthenticator(page: Page, hasPrf: boolean) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("WebAuthn.enable");
  const options = { hasResidentKey: true, hasUserVerification: true, isUserVerified: true, hasPrf };
  await devtools.send("WebAuthn.addVirtualAuthenticator", {
    options: { protocol: "ctap2", ctap2Version: "ctap2_1", transport: "internal", ...options },
  });
}

async function withPasskey(page: Page, url: string, button: string) {
  await open(page, url);
  await page.getByText("No wallet? Use a passkey").click();
  await press(page, button);
}

test("a passkey is an account that approves and can be exported, and its key stays in the page", async ({
  page,
  baseURL,
}) => {
  const named = baseURL!.replace("127.0.0.1", "localhost");
  await addAuthenticator(page, true);
  const sent: string[] = [];
  page.on("request", (request) => sent.push(`${request.url()} ${request.postData()}`));
  await withPasskey(page, `${named}/account`, "Create an account");
  await press(page, "Sign in");
  const key = readFileSync(await download(page, "Export the key", "button"), "utf8").trim();
  const account = privateKeyToAccount(key);
  await expect(page.getByTitle(account.address).first()).toBeVisible();
  expect(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]))).not.toContain(
    key.slice(2),
  );

  // The exported key is the same account.
  const records = new Records((await newAccount(baseURL, ["records"], account)).client);
  await records.createSchema({ ...diploma, name: "A registrar’s diploma" });
  await open(page, `${named}/records`);
  await expect(page.getByText("A registrar’s diploma").first()).toBeAttached();

  // A browser that has forgotten everything finds the account again.
  await page.evaluate(() => localStorage.clear());
  const agent = await newAgent(baseURL, {
    allow: [{ action: "*" }],
    approvals: [{ reviewers: [account.address] }],
  });
  const { id } = await agent.ask({ action: "deploy" });
  await withPasskey(page, `${named}/approvals/${id}`, "I have a passkey");
  await expect(page.getByRole("button", { name: "Disconnect" })).toBeVisible();
  await open(page, `${named}/approvals/${id}`);
  await press(page, /^Approve/);
  await expect.poll(async () => (await agent.call("GET", `/intents/${id}`)).body.decision).toBe("ALLOW");
  expect(sent.join()).not.toContain(key.slice(2));
});

test("where a passkey cannot hold a key, the page says what to do", async ({ page, baseURL }) => {
  await addAuthenticator(page, false);
  await withPasskey(page, "/account", "Create an account");
  await expect(page.getByText(/Open http:\/\/localhost:\d+\/account instead/)).toBeVisible();
  await withPasskey(page, `${baseURL!.replace("127.0.0.1", "localhost")}/account`, "Create an account");
  await expect(page.getByText("lacks the PRF extension")).toBeVisible();
});

test("a newcomer becomes the admin in one click, and sees stamps counted", async ({ page, api }) => {
  const [{ id }] = await api.stamp([`0x${Date.now()}`.padEnd(66, "a")]);
  await api.waitForProof(id, ({ existedAt }) => existedAt !== null);
  await open(page, "/admin");
  await press(page, "Become the admin");
  await expect(page.getByRole("img", { name: /Stamps per day\. The busiest day had \d/ })).toBeVisible();
  await expect(page.getByRole("button", { name: "Become the admin" })).toBeHidden();
});

test("on a phone, a proof's first screen has all that matters, and the menu leads on", async ({
  page,
  site,
  api,
}) => {
  const issuer = actor(site, 2);
  const { id } = await issuer.mint({ publish: true, title: "contract-2026.pdf" });
  await api.waitForProof(id, ({ final }) => final);
  await page.setViewportSize({ width: 375, height: 667 });
  await open(page, `/proof/${id}`);
  for (const shown of [
    page.getByRole("heading", { level: 1 }),
    page.getByText("A file with its hash existed on"),
    page.getByText(`The proof was made by ${issuer.address.slice(0, 6)}`),
    page.getByRole("button", { name: "Choose a file" }),
  ])
    await expect(shown).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(1_500);
  const certificate = page.getByRole("link", { name: "Download the certificate" });
  await expect(certificate).toBeHidden();
  await page.getByText("Evidence and sharing").click();
  await expect(certificate).toBeVisible();

  await page.getByRole("banner").getByText("More").click();
  await page.getByRole("banner").getByRole("link", { name: "Records" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Records");
});
