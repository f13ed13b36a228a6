import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { open, test, timeline, verdict } from "../support/browser-test";

/** Presses Tab until the control has the focus, and then the key that works it. */
async function tabTo(page, role, name, key = "Enter") {
  const control = page.getByRole(role, { name }).first();
  await expect(control).toBeEnabled();
  for (
    let presses = 0;
    !(await control.evaluate((element) => element === document.activeElement));
    presses++
  ) {
    expect(presses, `Tab does not reach ${name}`).toBeLessThan(40);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press(key);
}

test("the main job works by keyboard alone, and its progress is announced", async ({ page }) => {
  const file = { name: "deed.txt", mimeType: "text/plain", buffer: Buffer.from(randomUUID()) };
  page.on("filechooser", (chooser) => chooser.setFiles(file));
  await open(page, "/");
  await tabTo(page, "button", "Choose files");
  await expect(page.getByRole("heading", { level: 1, name: "this file" })).toBeFocused();
  await tabTo(page, "checkbox", "Publish the file", "Space");
  await tabTo(page, "button", "Use the demo wallet");
  await tabTo(page, "button", "Certify and pay");
  await expect(page.getByRole("heading", { level: 1, name: "Your file is certified" })).toBeFocused();
  await expect(timeline(page)).toHaveAttribute("aria-live", "polite");
  await expect(timeline(page)).toContainText("Verified: done");
  await tabTo(page, "link", "Open the proof");
  await expect(verdict(page)).toContainText("no file was compared");
  await tabTo(page, "button", "Choose a file");
  await expect(
    page.getByRole("status").filter({ hasText: "This is the file that was certified" }),
  ).toBeVisible();
});
