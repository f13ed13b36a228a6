import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { actor } from "../support/actor";
import { download, open, press, signInOn, test } from "../support/browser-test";
import { sealstone } from "../support/cli";
import { caller } from "../support/session";

function runAgent(env, ...invoices) {
  const child = spawn(process.execPath, ["examples/payments-agent.mjs", ...invoices], { env });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  return { output: () => output, done: once(child, "close").then(() => output) };
}

test("an agent pays within its grant, is stopped in a loop, and waits for two of three reviewers", async ({
  page,
  site,
  wallet,
}) => {
  const [owner, ...reviewers] = [4, 2, 3, 5].map((index) => actor(site, index).address);
  await wallet.useAccount(owner);
  await signInOn(page, "/account");
  await page.getByText("New key").click();
  await page.getByLabel("What the key is for").fill("Invoices");
  await press(page, "Create the key");
  const env = { SEALSTONE_URL: site.url, SEALSTONE_API_KEY: await page.getByText(/^ssk_/).innerText() };
  await page.getByText("New grant").click();
  await page.getByLabel("Start from").selectOption("Payments");
  await page.getByRole("group", { name: "Approval rule 2" }).getByRole("button", { name: "Remove" }).click();
  await page.getByLabel("Reviewers’ addresses").fill(reviewers.join(", ").toLowerCase());
  await page.getByLabel("Approvals needed").fill("2");
  await page.getByLabel("Calls per run").fill("3");
  await press(page, "Sign the grant");
  await expect(page.getByRole("list", { name: "Grants" })).toContainText("Active");

  expect(await runAgent(env, ...Array(9).fill("acme:500")).done).toBe(
    `${"Paid 500 to acme\n".repeat(3)}Stopped at acme: RUN_LIMIT\n`,
  );

  const agent = runAgent(env, "initech:250000");
  await open(page, "/agents");
  await page.getByRole("list", { name: "Waiting" }).getByRole("link", { name: "initech" }).click();
  await page.setViewportSize({ width: 375, height: 700 });
  await expect(page.getByRole("main")).toContainText(/payment\.send.*initech.*250,000.*not a reviewer/);
  await wallet.useAccount(reviewers[0]);
  await press(page, "Approve");
  await expect(page.getByText("It waits for the others")).toBeVisible();
  expect(agent.output()).not.toContain("Paid");
  await wallet.useAccount(reviewers[2]);
  await press(page, "Approve");
  await expect(page.getByRole("heading", { name: "The reviewers approved it" })).toBeVisible();
  expect(await agent.done).toContain("Paid 250000 to initech");

  await wallet.useAccount(owner);
  await open(page, "/agents");
  await expect(page.getByText("Spent today: 251,500 of 2,000,000")).toBeVisible();
  await page.getByText("This run has made too many calls").click();
  await expect(page.getByText(/payment.send on acme for 500. It is within the grant/)).toBeVisible();
  await press(page, "Override, and allow it");
  await expect(page.getByText("The owner overrode a denial")).toBeVisible();
  await press(page, "Halt");
  await expect(page.getByText("Halted", { exact: true })).toBeVisible();
  expect(await runAgent(env, "acme:1").done).toContain("GRANT_HALTED");

  // The site's address leads nowhere, so only the chain can answer.
  await expect(async () => {
    const log = await download(page, "Download the audit log");
    expect(readFileSync(log, "utf8")).toContain("GRANT_HALTED");
    const { status, stdout } = await sealstone([
      "audit",
      "verify",
      log,
      "--rpc",
      site.rpcUrl,
      "--url",
      "not a site",
    ]);
    expect(status, stdout).toBe(0);
  }).toPass({ intervals: [2_000] });

  // The owner signs the draft of `mcp suggest`, on a phone, and with one change.
  const server = [process.execPath, "bin/sealstone.mjs", "mcp", "serve"];
  const { link, toolHashes } = JSON.parse(
    (await sealstone(["mcp", "suggest", "--json", "--", ...server], { env })).stdout,
  );
  await open(page, "/account#grant=cut");
  await expect(page.getByText("cut short or damaged")).toBeVisible();
  await page.getByText("New key").click();
  await page.getByLabel("What the key is for").fill("Tools");
  await press(page, "Create the key");
  const agentCall = caller(site.url, {
    authorization: `Bearer ${await page.getByText(/^ssk_/).innerText()}`,
  });
  await open(page, "/agents");
  await open(page, link);
  await expect(page.getByText("This draft came from a link")).toBeInViewport();
  await expect(page.getByLabel("Reviewers’ addresses").first()).toHaveValue(owner);
  await expect(page.getByLabel("For the key")).toHaveValue("");
  const key = page.getByLabel("For the key");
  await key.selectOption({ label: await key.getByRole("option", { name: "Tools" }).innerText() });
  await page.getByRole("group", { name: "Allowed action 1" }).getByLabel("Target").fill("/deeds/*");
  await press(page, "Sign the grant");
  await expect(page.getByText("This draft came from a link")).toBeHidden();
  const decisionOn = async (action, target) =>
    (await agentCall("POST", "/intents", { action, target })).body.decision;
  expect(await decisionOn("mcp.verify", "/deeds/a")).toBe("ALLOW");
  expect(await decisionOn("mcp.verify", "/other")).toBe("DENY");
  expect(await decisionOn("mcp.send_message", "")).toBe("APPROVAL_REQUIRED");
  const tools = { ...toolHashes, "mcp.stamp": toolHashes["mcp.verify"] };
  expect((await agentCall("POST", "/intents/tools", { tools })).body.changed).toEqual(["mcp.stamp"]);
});
