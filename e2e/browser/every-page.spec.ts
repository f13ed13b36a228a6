import { readdirSync } from "node:fs";
import { expect } from "@playwright/test";
import { roleIds } from "@/lib/chain/roles";
import { disclosureLink } from "@/lib/core/records/disclosure";
import { Records } from "@/lib/sdk";
import { actor, randomHash } from "../support/actor";
import { signGrant } from "../support/agents";
import { test as base, choose, open, press, signInOn, verdict } from "../support/browser-test";
import { newCorrespondent } from "../support/messages";
import { newAccount } from "../support/session";
import { startStack } from "../support/stack";
import { diploma } from "../support/tables";
import { inspect } from "../support/tour";

// A stack of its own, so that the pages can be seen with no data at all.
const test = base.extend({
  async baseURL({}, provide) {
    const stack = await startStack();
    await provide(stack.url);
    await stack.stop();
  },
});

const LONG = `Überlanger Titel ${"OhneEinEinzigesLeerzeichen".repeat(3)}`;
const LISTS = [
  "/proofs",
  "/account",
  "/records",
  "/agents",
  "/inbox",
  "/admin",
  "/admin/roles",
  "/admin/contests",
];

async function fill(site, admin) {
  await admin.registry("grantRole", [roleIds.confirmer, admin.address]);
  const titles = Array.from({ length: 30 }, (_, at) => (at % 3 ? `contract-${at}.pdf` : LONG.repeat(2)));
  const [token] = await admin.mintMany(
    titles.map((title, at) => ({ title, description: at ? "" : LONG.repeat(5), publish: at === 0 })),
  );
  const [owner, other] = [
    await newAccount(site.url, ["stamps", "records"], admin.account),
    await newCorrespondent(site.url),
  ];
  const [stamp] = await owner.client.stamp([randomHash()]);
  await other.session("POST", `/proofs/${token.id}/contests`, { reason: LONG.repeat(3) });

  const records = new Records(owner.client);
  const { id: schemaId } = await records.createSchema({ ...diploma, name: LONG });
  const inputs = { number: "007", name: "zoë adler", degree: LONG, awarded: "2026-06-30", grade: "First" };
  const record = await records.create({ schemaId, inputs });
  await owner.client.waitForProof(record.id, ({ final }) => final);
  const shared = disclosureLink("", {
    id: record.id,
    record: (await records.disclose(record.disclosure, ["name", "degree"])).record,
  });

  const agent = {
    ...owner,
    ...(await owner.session("POST", "/account/keys", { name: LONG, scopes: ["intents"] })).body,
  };
  const approvals = [{ fromAmount: 100, reviewers: [admin.address, other.address], threshold: 2 }];
  await signGrant(
    { ...agent, keyId: agent.id },
    { allow: [{ action: "pay.*", ceiling: 900 }], dailyBudget: 1_000, approvals },
  );
  let asked;
  for (const amount of [10, 20, 999, 30, 500]) {
    const intent = {
      action: "pay.invoice",
      target: amount > 100 ? LONG : "acme",
      amount,
      payload: { note: LONG },
    };
    asked = (await owner.call("POST", "/intents", intent, { authorization: `Bearer ${agent.key}` })).body;
  }
  await other.messenger.send({
    to: [admin.address],
    text: LONG.repeat(2),
    file: new File(["a file"], `${LONG}.pdf`),
  });
  return { token, stamp, schemaId, record, shared, asked };
}

test("every page, empty and full, passes axe and fits a phone", async ({ page, site, wallet }) => {
  test.setTimeout(480_000);
  const seen = new Set();
  async function visit(state, path) {
    await open(page, path);
    await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
    if (state !== "stranger")
      await expect(page.getByRole("button", { name: /^(Connect a wallet|Sign in)$/ })).toHaveCount(0);
    const route = path
      .replace(/[?#].*/, "")
      .replace(/\/(\d+|(st|rec|int)_\w+)\b/, "/[id]")
      .replace(/0x\w+/, "[address]");
    seen.add(route);
    await inspect(page, `${state}${route.replace(/\/?\[\w+\]/, "").replaceAll("/", "-")}`);
  }

  const admin = actor(site, 0);
  for (const path of ["/", "/verify", "/verify/record", "/disclosure", "/docs/api", "/account", "/nowhere"])
    await visit("stranger", path);
  for (const path of ["/mailbox", "/mail/confirm", "/mail/unsubscribe"]) await visit("stranger", path);
  await wallet.useAccount(admin.address);
  await signInOn(page, "/account");
  for (const path of [...LISTS, "/admin/settings", `/issuer/${admin.address}`]) await visit("empty", path);

  await open(page, "/inbox");
  await press(page, "Set up this device");
  await expect(page.getByText("No messages yet")).toBeVisible();
  const { token, stamp, schemaId, record, shared, asked } = await fill(site, admin);
  const ofToken = ["", "/manage", "/contest", "/send"].map((rest) => `/proof/${token.id}${rest}`);
  const others = [
    `/issuer/${admin.address}`,
    `/verify?q=${token.hash}`,
    `/verify/record?schema=${schemaId}`,
    `/approvals/${asked.id}`,
    shared,
  ];
  for (const path of [...LISTS, ...ofToken, ...others]) await visit("full", path);
  for (const path of [`/proof/${stamp.id}`, `/proof/${stamp.id}/revoke`]) await visit("stamp", path);
  await visit("record", `/proof/${record.id}`);
  await visit("record", record.disclosureUrl.replace(site.url, ""));
  await page.getByLabel("name", { exact: true }).check();
  await inspect(page, "record-disclosure-ticked");

  for (const [path, ...folds] of [
    ["/account", "New key", "New grant"],
    ["/records", "New schema", "Or type in one record"],
    ["/agents", "above the ceiling"],
    ["/inbox", "With 0x"],
  ]) {
    await open(page, path);
    for (const fold of folds) await page.getByText(fold).first().click();
    await inspect(page, `opened-${path.slice(1)}`);
  }
  await open(page, "/");
  await choose(page, { name: `${LONG}.pdf`, mimeType: "application/pdf", buffer: Buffer.from("a file") });
  await expect(page.getByText("Not certified yet")).toBeVisible();
  await inspect(page, "home-chosen");
  await press(page, "Timestamp for free, no wallet");
  await expect(verdict(page)).toContainText("This file existed");
  await inspect(page, "home-stamped");

  const pages = readdirSync("app", { recursive: true }).filter((file) => file.endsWith("page.tsx"));
  expect(
    pages
      .map((file) => `/${file.replace(/^\(\w+\)\/|\/?page\.tsx$/g, "")}`)
      .filter((route) => !seen.has(route)),
  ).toEqual([]);
});
