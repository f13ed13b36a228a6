import { readFileSync } from "node:fs";
import { pause } from "@/lib/core/timing/pause";
import { Authority } from "@/lib/sdk";
import { newAgent } from "../support/agents";
import { startPushService } from "../support/push-service";
import { newAccount } from "../support/session";
import { type Figure, seconds, withStack } from "./measure";

const PATH = "/account/notifications";
const REVIEWERS = 5;

async function until(isDone) {
  const deadline = Date.now() + 60_000;
  while (!(await isDone())) {
    if (Date.now() > deadline) throw new Error("The notification never came.");
    await pause(20);
  }
}

/** From an agent's request until a reviewer's mail server, and push service, has the link. */
async function delays({ url, dataDir }, reviewer, service): Promise<number[]> {
  const { MAILBOX_URL } = JSON.parse(readFileSync(`${dataDir}/running.json`, "utf8"));
  const mails = async () => (await fetch(`${MAILBOX_URL}?holding=${reviewer.address}`)).json();
  await reviewer.session("PUT", `${PATH}/email`, { email: `${reviewer.address}@example.org` });
  await until(async () => (await mails()).length === 1);
  const [confirmation] = /\/mail\/confirm\?token=\S+/.exec((await mails())[0].text);
  await fetch(`${url}/api/v1${confirmation}`, { method: "POST" });
  const browser = service.newBrowser();
  await reviewer.session("POST", `${PATH}/browsers`, browser.subscription);

  const agent = await newAgent(url, {
    allow: [{ action: "*" }],
    approvals: [{ reviewers: [reviewer.address] }],
  });
  const asked = new Authority(agent.client).ask({ action: "pay" });
  const told = (has) => seconds(() => asked.then(({ approvalUrl }) => until(() => has(approvalUrl))));
  return Promise.all([
    told(async (link) => (await mails()).some(({ text }) => text.includes(link))),
    told((link) => browser.pushes.some((push) => push.url === link)),
  ]);
}

async function measure(stack): Promise<Figure[]> {
  const reviewers = await Promise.all(
    Array.from({ length: REVIEWERS }, () => newAccount(stack.url, ["stamps"])),
  );
  const service = await startPushService((await reviewers[0].session("GET", PATH)).body.pushKey);
  const times = [];
  try {
    for (const reviewer of reviewers) times.push(await delays(stack, reviewer, service));
  } finally {
    await service.stop();
  }
  return ["mail", "push"].map((way, at) => ({
    name: `From a request for approval to a reviewer's ${way}, seconds`,
    value: Math.max(...times.map((pair) => pair[at])),
    atMost: 5,
    detail: `The slowest of ${REVIEWERS}`,
  }));
}

export const run = (): Promise<Figure[]> => withStack(measure, { WEBHOOK_ALLOWED_HOSTS: "127.0.0.1" });
