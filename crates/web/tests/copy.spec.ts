/** What is copied is whole numbers, or text that the box reads back. */

import { expect, type Page } from "@playwright/test";
import { test } from "./visitor.ts";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

async function copy(page: Page): Promise<string> {
  await page.keyboard.press("ControlOrMeta+c");
  return page.evaluate(() => navigator.clipboard.readText());
}

/** What is copied for each selection of at least one character of an element. */
function everySelection(page: Page, selector: string): Promise<string[]> {
  return page.locator(selector).evaluate((element) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    const characters: [Node, number][] = [];
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      for (let i = 0; i < (node.textContent?.length ?? 0); i++) characters.push([node, i]);
    }
    return characters.flatMap(([first, start], i) =>
      characters.slice(i).map(([last, end]) => {
        getSelection()?.setBaseAndExtent(first, start, last, end + 1);
        const clipboardData = new DataTransfer();
        element.dispatchEvent(new ClipboardEvent("copy", { clipboardData, bubbles: true }));
        return clipboardData.getData("text/plain");
      }),
    );
  });
}

test("a selection that starts and ends anywhere copies whole cells", async ({ visitor, page }) => {
  await visitor.open();
  await visitor.ask("x = 10^60 + 10^30*y, -101 <= y <= -99");
  const cells = [-101n, -100n, -99n].flatMap((y) => [10n ** 60n + 10n ** 30n * y, y]);
  const runs = cells.flatMap((_, i) => cells.slice(i).map((_, j) => cells.slice(i, i + j + 1)));
  const copies = await everySelection(page, "tbody");
  expect(new Set(copies.map((text) => text.split(/\s/).join()))).toEqual(new Set(runs.map(String)));
});

test("a formula copies as the box reads it", async ({ visitor, page }) => {
  await visitor.open();
  await visitor.ask("-360");
  const whole = "-360 = -1 * 2^3 * 3^2 * 5";
  const copies = await everySelection(page, ".display");
  expect(copies).toContain("2^3 * 3^2 * 5");
  for (const text of new Set(copies)) expect(` ${whole} `).toContain(` ${text} `);

  await visitor.ask("(x + 1)/2 = sqrt(y_1), x <= 2^5");
  await page.locator(".statement").selectText();
  expect(await copy(page)).toBe("(x + 1)/2 = sqrt(y_1), x <= 2^5");
});

test("a long number shows its ends, and copies whole", async ({ visitor, page }) => {
  const digits = `${2n ** 521n - 2n}`;
  await visitor.open();
  await visitor.ask("sqrt 1 2^521-1");
  const root = page.locator("td .long");
  await expect(root).toHaveText("6864797660…1115057150 (157 digits)");
  await root.click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(digits);
  await root.dblclick({ position: { x: 20, y: 10 } });
  expect(await copy(page)).toBe(digits);
});
