import { expect, test } from "@playwright/test";
import { expectPublishedVerdicts, VERIFIER_ON_DISK } from "../support/verifier-page";

test("verifier.html, opened from disk, gives every published vector its verdict", async ({ page }) => {
  test.setTimeout(240_000);
  await page.goto(VERIFIER_ON_DISK);
  await expect(page.getByLabel("RPC URL")).toBeVisible();
  await expectPublishedVerdicts(page);
});
