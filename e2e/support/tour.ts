import path from "node:path";
import { expect, type Page } from "@playwright/test";
import axe from "axe-core";

/** The first two are checked. With SEALSTONE_SCREENSHOTS, all four are saved in that folder. */
const LOOKS = [
  [375, "light"],
  [1280, "dark"],
  [375, "dark"],
  [1280, "light"],
] as const;

/** Holds the page as it is now against axe, and against a phone's width. */
export async function inspect(page: Page, name: string) {
  const folder = process.env.SEALSTONE_SCREENSHOTS;
  await expect(page.getByText(/^(Loading|Checking|Decrypting|Reading the table)…$/)).toHaveCount(0);
  await page.evaluate(axe.source);
  for (const [at, [width, colorScheme]] of LOOKS.slice(0, folder ? 4 : 2).entries()) {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    if (folder)
      await page.screenshot({
        path: path.join(folder, `${name}.${width}.${colorScheme}.png`),
        fullPage: true,
      });
    // An empty list has no colour that a full one lacks.
    if (at > 1 || (at === 1 && name.startsWith("empty"))) continue;
    // Only colours differ in the second look.
    const options = { resultTypes: ["violations"], ...(at === 1 && { runOnly: ["color-contrast"] }) };
    const { violations } = await page.evaluate((given) => Reflect.get(window, "axe").run(given), options);
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    const place = `${name} at ${width} px, ${colorScheme}`;
    expect
      .soft(
        serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        place,
      )
      .toEqual([]);
    expect
      .soft(await page.evaluate(() => document.documentElement.scrollWidth), place)
      .toBeLessThanOrEqual(width);
  }
}
