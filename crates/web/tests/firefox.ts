/** A short visit in Firefox, whose BigInt ends at 2^20 bits. */

import { expect } from "@playwright/test";
import { HOPELESS, ROWS_OF_PELL_2, test } from "./visitor.ts";

test("the page answers, draws, stops and recovers", async ({ visitor, page }) => {
  await visitor.open("#solve%205%20435629");
  await visitor.answered();
  expect((await visitor.rows()).join(" ")).toBe("123,290 228,277");
  await page.getByRole("img", { name: "(228, 277)" }).hover();
  await expect(page.locator(".value")).toHaveText("(228, 277)");
  await visitor.unfoldWorking();

  await visitor.ask("pell 1000000000063");
  await expect(visitor.verdict).toHaveText(/^Solved\./);
  await expect(page.locator(".point")).toHaveCount(2);
  await visitor.ask("x^2 + y^2 = 2^1048574 --limit 1");
  await expect(visitor.verdict).toHaveText(/^Solved\./);
  await expect(visitor.result).toContainText("The picture could not be drawn.");

  await visitor.enter(HOPELESS);
  await page.getByRole("button", { name: "Stop" }).click();
  await visitor.ask("pell 2");
  expect(await visitor.rows()).toEqual(ROWS_OF_PELL_2);
});
