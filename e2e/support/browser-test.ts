import { test as base, expect, type Page } from "@playwright/test";
import type { Hex } from "viem";
import type { PublicConfig } from "@/lib/core/site/public-config";
import { SealstoneClient } from "@/lib/sdk/client";
import { actor } from "./actor";
import type { SampleFile } from "./sample-files";
import { TestWallet } from "./test-wallet";

interface Fixtures {
  api: SealstoneClient;
  site: PublicConfig;
  anvil: ReturnType<typeof actor>["client"];
  accounts: { demo: Hex; holder: Hex; stranger: Hex };
  /** Installed in the page's context, on the holder's account, and not yet connected. */
  wallet: TestWallet;
  cleanPage: void;
}

export const test = base.extend<Fixtures>({
  api: ({ baseURL }, provide) => provide(new SealstoneClient({ url: baseURL! })),
  site: async ({ api }, provide) => provide(await api.config()),
  anvil: async ({ site }, provide) => {
    const anvil = actor(site, 0).client;
    await provide(anvil);
    await anvil.setAutomine(true);
  },
  accounts: async ({ site }, provide) => {
    const [demo, holder, stranger] = [1, 2, 3].map((index) => actor(site, index).address);
    await provide({ demo, holder, stranger });
  },
  wallet: [
    async ({ context, site, accounts }, provide) =>
      provide(await TestWallet.install(context, site, accounts.holder)),
    { auto: true },
  ],

  // Every test also shows that its pages throw nothing, log no error and ask no third party.
  // The browser's own flags keep such a request from being sent.
  cleanPage: [
    async ({ context }, provide) => {
      const faults: string[] = [];
      context.on("weberror", (error) => faults.push(error.error().message));
      // Chromium also logs each answer with an error status, which tests provoke on purpose.
      context.on("console", (message) => {
        if (message.type() === "error" && !message.text().startsWith("Failed to load resource"))
          faults.push(message.text());
      });
      context.on("request", (request) => {
        const { protocol, hostname } = new URL(request.url());
        if (protocol.startsWith("http") && !["127.0.0.1", "localhost"].includes(hostname))
          faults.push(`A request to ${request.url()}`);
      });
      await provide();
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

/** Opens a page, and waits until React has taken it over: an earlier click or drop would be lost. */
export async function open(page: Page, path: string) {
  await page.goto(path);
  await page.waitForFunction(() =>
    [...document.querySelectorAll("main *")].every((element) =>
      Object.keys(element).some((key) => key.startsWith("__reactFiber")),
    ),
  );
}

export async function choose(page: Page, files: SampleFile | SampleFile[] | string | string[]) {
  await page.locator("input[type=file]").first().setInputFiles(files);
}

export async function connect(page: Page) {
  await page.getByRole("button", { name: "Connect a wallet" }).click();
  await page.getByRole("button", { name: "Test wallet" }).click();
  await expect(page.getByRole("button", { name: "Disconnect" })).toBeVisible();
}

export const press = (page: Page, name: string | RegExp) => page.getByRole("button", { name }).click();

/** Waits for the certify page to show a single new proof, and gives its id. */
export async function mintedId(page: Page): Promise<string> {
  const href = await page.getByRole("link", { name: "Open the proof" }).getAttribute("href");
  return href!.replace("/proof/", "");
}

export const timeline = (page: Page) => page.getByRole("list", { name: "Timeline" });

export const verdict = (page: Page) => page.locator("[data-verdict]");

export async function signInOn(page: Page, path: string) {
  await open(page, path);
  await connect(page);
  await press(page, "Sign in");
  await expect(page.getByText("Signed in as")).toBeVisible();
}

/** Clicks what starts a download, and gives the saved file's path. */
export async function download(page: Page, name: string, role: "link" | "button" = "link") {
  const [saved] = await Promise.all([page.waitForEvent("download"), page.getByRole(role, { name }).click()]);
  const path = test.info().outputPath(saved.suggestedFilename());
  await saved.saveAs(path);
  return path;
}
