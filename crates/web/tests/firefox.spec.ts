/** A short visit in Firefox, whose BigInt ends at 2^20 bits. Playwright drives only its own builds. */

import { expect } from "@playwright/test";
import { launch } from "puppeteer-core";
import { program } from "../playwright.config.ts";
import { HOPELESS, test } from "./visitor.ts";

test("in Firefox the page answers, draws, stops and recovers", async ({ site }) => {
  const executablePath = program("FIREFOX", "firefox-esr", "firefox");
  const browser = await launch({ browser: "firefox", executablePath, timeout: 0 });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(0);
    const text = async (selector: string) =>
      (await page.waitForSelector(selector))?.evaluate((it) => it.textContent);
    const enter = async (line: string) => {
      await page.$eval("input", (box, line) => Object.assign(box, { value: line }).focus(), line);
      await page.keyboard.press("Enter");
    };
    const answer = () => text("#result[aria-busy=false]");

    await page.goto(`${site}#solve%205%20435629`);
    expect(await answer()).toContain("2 solutions");
    await page.hover("[aria-label='(228, 277)']");
    expect(await text(".value")).toBe("(228, 277)");
    await page.click("summary");
    expect(await text(".marked")).toContain("277");

    await enter("pell 1000000000063");
    expect(await answer()).toMatch(/Solved\..*The hyperbola/);
    await enter("x^2 + y^2 = 2^1048574 --limit 1");
    expect(await answer()).toMatch(/Solved\..*The picture could not be drawn/);

    await enter(HOPELESS);
    await page.waitForSelector("progress");
    await page.keyboard.press("Escape");
    expect(await answer()).toContain("Stopped.");
    await enter("360");
    expect(await answer()).toContain("3 distinct prime factors");
  } finally {
    await browser.close();
  }
});
