/** Links and the Back button. The site is in a subfolder, as in every test. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import newLinks from "./links.json" with { type: "json" };
import { ROOT, ROWS_OF_PELL_2, test } from "./visitor.ts";

const RELEASED = join(ROOT, "xtask/compatibility/released");
const links: typeof newLinks = readdirSync(RELEASED)
  .filter((file) => file.endsWith(".links.json"))
  .flatMap((file) => JSON.parse(readFileSync(join(RELEASED, file), "utf8")))
  .concat(newLinks);

test("every stored link keeps its meaning", async ({ visitor }) => {
  expect(links.length).toBeGreaterThan(newLinks.length);
  for (const { fragment, line, record } of links) {
    await visitor.open(fragment);
    await expect(visitor.box).toHaveValue(line);
    await visitor.answered();
    expect(JSON.parse(await visitor.json()), line).toMatchObject(record);
  }
});

test("the address shares the problem", async ({ visitor, page, context }) => {
  await visitor.open();
  await visitor.ask("factor 7# + 2²");
  expect(page.url()).toBe(`${visitor.site}#factor%207%23%20%2B%202%C2%B2`);
  const friend = await context.newPage();
  await friend.goto(page.url());
  await expect(friend.getByRole("textbox")).toHaveValue("factor 7# + 2²");
  await expect(friend.locator(".display")).toHaveText("214=2·107");
});

test("a link survives Markdown, and stays on a page opened by name", async ({ visitor, page }) => {
  await visitor.open("index.html");
  await visitor.ask("2*(20!).");
  expect(page.url()).toBe(`${visitor.site}index.html#2%2A%2820%21%29%2E`);
  await page.reload();
  await expect(visitor.box).toHaveValue("2*(20!).");
  await page.getByRole("link", { name: "Examples" }).click();
  await expect(page.locator("#welcome")).toBeVisible();
  expect(page.url()).toBe(`${visitor.site}index.html#`);
});

test("Back and Forward return to each problem", async ({ visitor, page }) => {
  await visitor.open();
  await visitor.ask("pell 2");
  await visitor.ask("pell 3");
  // Asking again adds nothing to the history.
  await visitor.ask("pell 3");
  await page.goBack();
  await expect(visitor.box).toHaveValue("pell 2");
  await expect.poll(() => visitor.rows()).toEqual(ROWS_OF_PELL_2);
  await page.goBack();
  await expect(page.locator("#welcome")).toBeVisible();
  await expect(visitor.box).toHaveValue("");
  await expect(visitor.result).toBeEmpty();
  await page.goForward();
  await expect.poll(() => visitor.rows()).toEqual(ROWS_OF_PELL_2);
});

test("markup stays text, typed or in a link", async ({ visitor, page }) => {
  const markup = "<img/src=a><b>";
  await visitor.open();
  for (const line of [markup, `factor '${markup}'`, `x = y${markup}`, `pell 2 --a${markup}`]) {
    await visitor.ask(line);
    await expect(visitor.verdict).toContainText("<img/src");
    await expect(page.locator("img, b")).toHaveCount(0);
  }
  await visitor.open(`#${encodeURIComponent(`"></title>${markup}`)}`);
  await expect(page).toHaveTitle(`"></title>${markup} · Cornacchia`);
  await expect(visitor.verdict).toHaveText(/^Invalid\./);
  await expect(page.locator("img, b")).toHaveCount(0);
});
