// Puppeteer drives Firefox over WebDriver BiDi. Playwright's own BiDi needs commands that Firefox ESR lacks.
import { test as base, expect } from "@playwright/test";
import { launch, type Page } from "puppeteer-core";
import { SealstoneClient } from "@/lib/sdk/client";
import { program } from "./machine";

const extraPrefsFirefox = {
  // With no names to look up, it reaches only the loopback addresses that the tests give it.
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.prefetch-next": false,
  "app.normandy.enabled": false,
  "browser.region.network.url": "",
  "browser.topsites.contile.enabled": false,
  "dom.push.connection.enabled": false,
  "extensions.blocklist.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "security.OCSP.enabled": 0,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "toolkit.telemetry.server": "",
  // Puppeteer would let a file read other files, as no user's Firefox does.
  "security.fileuri.strict_origin_policy": true,
};

export const test = base.extend<{ tab: Page; api: SealstoneClient }>({
  api: ({ baseURL }, provide) => provide(new SealstoneClient({ url: baseURL })),
  async tab({}, provide, info) {
    const firefox = await launch({
      browser: "firefox",
      executablePath: process.env.FIREFOX_PATH || program("firefox-esr"),
      acceptInsecureCerts: true,
      defaultViewport: { width: 1280, height: 900 },
      protocolTimeout: 600_000,
      extraPrefsFirefox,
      // A release build takes `services.settings.server` only with this.
      env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
    });
    try {
      const tab = await firefox.newPage();
      const faults = [];
      tab.on("pageerror", (error) => faults.push(String(error)));
      tab.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      await provide(tab);
      await tab.screenshot({ path: info.outputPath("last.png") });
      expect(faults).toEqual([]);
    } finally {
      await firefox.close();
    }
  },
});

/** Waits until React has taken the page over. */
export async function open(tab: Page, url: string) {
  await tab.goto(url);
  await tab.waitForFunction(() =>
    Object.keys(document.querySelector("input[type=file]") ?? {}).some((key) =>
      key.startsWith("__reactFiber"),
    ),
  );
}

export async function choose(tab: Page, file: string, picker = 0) {
  await (await tab.$$("input[type=file]"))[picker].uploadFile(file);
}

export async function press(tab: Page, name: string) {
  await tab.locator(`::-p-xpath(//*[self::button or self::label][contains(., "${name}")])`).click();
}

export function shows(tab: Page, text: string, timeout = 30_000) {
  return expect.poll(() => tab.evaluate(() => document.body.textContent), { timeout }).toContain(text);
}

export function judges(tab: Page, verdict: string, timeout = 30_000) {
  const shown = () => tab.evaluate(() => document.querySelector("[data-verdict]")?.dataset.verdict);
  return expect.poll(shown, { timeout }).toBe(verdict);
}
