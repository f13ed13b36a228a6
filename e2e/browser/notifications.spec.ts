import { expect } from "@playwright/test";
import { actor } from "../support/actor";
import { newAgent } from "../support/agents";
import { open, press, signInOn, test } from "../support/browser-test";
import { startPushService } from "../support/push-service";
import { inspect } from "../support/tour";

test("a reviewer confirms an address, turns on push, and is led to the approval", async ({
  page,
  context,
  site,
  wallet,
}) => {
  const reviewer = actor(site, 6).address;
  await wallet.useAccount(reviewer);
  await signInOn(page, "/account");
  const { pushKey } = await (await page.request.get("/api/v1/account/notifications")).json();
  const service = await startPushService(pushKey);
  const { subscription, pushes } = service.newBrowser();
  // The browser must reach no push service, and a headless one has nowhere to show a notification.
  await context.addInitScript(
    ({ subscription, pushKey }) => {
      const made = { ...subscription, toJSON: () => subscription };
      Object.defineProperty(Notification, "permission", { get: () => "granted" });
      Notification.requestPermission = async () => "granted";
      PushManager.prototype.getSubscription = async () => (localStorage.subscribed ? made : null);
      PushManager.prototype.subscribe = async ({ applicationServerKey }) =>
        (localStorage.subscribed = applicationServerKey) === pushKey ? made : null;
    },
    { subscription, pushKey },
  );

  await page.getByLabel("Email address").fill("Zoë <zoe@example.org>");
  await press(page, "Send a link to confirm");
  await expect(page.getByText("not confirmed yet")).toBeVisible();
  const follow = async (name) => {
    const link = page.getByRole("link", { name }).first();
    await expect(async () => (await page.goto("/mailbox"), expect(await link.count()).toBe(1))).toPass();
    await open(page, await link.getAttribute("href"));
  };
  await follow("/mail/confirm");
  await inspect(page, "mail-confirm");
  await press(page, "Confirm");
  await expect(page.getByText("Notifications now come")).toBeVisible();

  await open(page, "/account");
  const started = context.waitForEvent("serviceworker");
  await press(page, "Turn on in this browser");
  await expect(page.getByText("This browser", { exact: true })).toBeVisible();
  const agent = await newAgent(site.url, {
    allow: [{ action: "*" }],
    approvals: [{ reviewers: [reviewer] }],
  });
  const { approvalUrl } = await agent.ask({ action: "pay.invoice" });
  await expect.poll(() => pushes).toHaveLength(1);

  const worker = await started;
  await worker.evaluate(() => {
    self.shown = [];
    self.registration.showNotification = async (title, options) =>
      void self.shown.push({ title, ...options });
  });
  const devTools = await context.newCDPSession(page);
  const registered = new Promise((resolve) =>
    devTools.on("ServiceWorker.workerRegistrationUpdated", resolve),
  );
  await devTools.send("ServiceWorker.enable");
  const [{ registrationId }] = (await registered).registrations;
  for (const data of [JSON.stringify(pushes[0]), '{"url":"http://localhost:1//elsewhere"}', "not JSON"])
    await devTools.send("ServiceWorker.deliverPushMessage", { origin: site.url, registrationId, data });
  await expect
    .poll(() => worker.evaluate(() => self.shown.map(({ title, data }) => [title, data.url])))
    .toEqual([
      ["An agent waits for approval", approvalUrl],
      ["News from Sealstone", `${site.url}//elsewhere`],
      ["News from Sealstone", `${site.url}/account`],
    ]);
  const opened = await worker.evaluate(
    () =>
      new Promise((resolve) => {
        self.clients.openWindow = resolve;
        const tap = { notification: { ...self.shown[0], close() {} }, waitUntil() {} };
        self.dispatchEvent(Object.assign(new Event("notificationclick"), tap));
      }),
  );
  expect(opened).toBe(approvalUrl);

  await follow("/approvals/");
  await expect(page.getByText("pay.invoice").first()).toBeVisible();
  await open(page, "/mailbox");
  await inspect(page, "mailbox");
  await open(page, "/account#notifications");
  await expect(page.getByText("who is new to you")).toBeVisible();
  await inspect(page, "account-notifications");
  await press(page, "Turn off");
  await expect(page.getByRole("button", { name: "Turn on in this browser" })).toBeVisible();
  await follow("/mail/unsubscribe");
  await inspect(page, "mail-unsubscribe");
  await press(page, "Unsubscribe");
  await expect(page.getByText("You have unsubscribed")).toBeVisible();
  await open(page, "/account");
  await expect(page.getByLabel("Email address")).toBeVisible();
  await service.stop();
});
