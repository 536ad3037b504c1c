/** Every state can be read by everyone, and the site is small. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import axe from "axe-core";
import { STATES, useScreen } from "./states.ts";
import { SITE, test } from "./visitor.ts";

for (const [screen, colorScheme] of [
  ["phone", "dark"],
  ["desktop", "light"],
] as const) {
  test(`each state fits a ${screen}, and axe finds no violation`, async ({ visitor, page }) => {
    await page.emulateMedia({ colorScheme });
    await visitor.open();
    await useScreen(visitor, screen);
    await page.evaluate(axe.source);
    for (const [name, reach] of Object.entries(STATES)) {
      await reach(visitor);
      const faults = await page.evaluate(async () => {
        await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
        const { violations } = await axe.run({ resultTypes: ["violations"], preload: false });
        const { scrollWidth, clientWidth } = document.documentElement;
        return violations
          .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
          .concat(scrollWidth > clientWidth ? ["wider than the screen"] : []);
      });
      expect.soft(faults, name).toEqual([]);
    }
  });
}

test("large text on a phone keeps its size, and what is cut says so", async ({ visitor, page }) => {
  await visitor.open();
  await useScreen(visitor, "large-text");
  await visitor.ask("solve 5 435629*10^4");
  const labels = () =>
    page
      .locator(".x .tick:not(.mute) span")
      .evaluateAll((all) => all.map((it) => it.getBoundingClientRect().toJSON() as DOMRect));
  const overlaps = (all: DOMRect[]) => all.some((it, i) => it.left < (all[i - 1]?.right ?? 0));
  await expect.poll(async () => overlaps(await labels())).toBe(false);
  expect((await labels())[0]?.height).toBeGreaterThan(24);

  await visitor.ask("solve 5 435629");
  await visitor.unfoldWorking();
  const table = page.locator(".working .scrollable").first();
  const hint = () => table.evaluate((it) => getComputedStyle(it, "::before").content);
  await expect.poll(hint).toContain("Scroll");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
});

test("a first visit loads at most 750 kB gzipped", () => {
  // The licences and the Greek letters of the working are fetched on demand.
  const files = readdirSync(SITE).filter((file) => !/\.txt$|greek/.test(file));
  const sizes = files.map((file) => gzipSync(readFileSync(join(SITE, file))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(750_000);
});
