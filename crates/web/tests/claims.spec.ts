/** What the page says that an answer is. */

import { expect } from "@playwright/test";
import { test } from "./visitor.ts";

/** A line, its verdict, and the verdict that its last link leads to. */
const CLAIMS: [line: string, verdict: string, further?: string][] = [
  ["squares 2 2025", "One way.", "2 ways, apart from order and sign."],
  ["squares 3 101 --positive --limit 2", "2 of the ways with no square 0.", "3 ways with no"],
  ["squares 3 7", "No solution."],
  ["sqrt 1 24 --limit 2", "2 of the roots.", "8 roots."],
  ["sqrt 1 24 --limit 9", "8 roots."],
  ["sqrt 2 7 --assume-prime", "2 roots, if the last number is prime."],
  ["x^2-2y^2=1 --limit 3 --count", "There are at least 3 solutions.", "infinitely many"],
  ["x^2+y^2=25 --limit 20 --count", "There are 12 solutions.", "12 solutions."],
  ["x^2-2y^2=1 --limit 20", "The 20 smallest solutions.", "The 40 smallest"],
  ["x^2-2y^2=1 --positive", "The 10 smallest solutions with x, y > 0. There are more.", "The 20"],
  ["x^2-2y^2=1 --within 3", "6 solutions with |x|, |y| ≤ 3.", "Infinitely many"],
  ["x^2+y^2=25, x > 3", "3 solutions with x ≥ 4."],
  ["x^2+y^2=25, x > 10", "No solution with x ≥ 11."],
  ["solve 1 325 --primitive", "4 primitive solutions with x, y ≥ 0.", "16 primitive solutions."],
  ["solve 7 36964 --primitive", "No primitive solution."],
  ["pell 61", "The smallest positive solution, of infinitely many.", "The 10 smallest positive"],
  ["pell 2 '3 + 4' --within 30", "4 positive solutions with |x| ≤ 30.", "The 2 smallest"],
  ["pell 2^54+7 268435450 --limit 1", "The smallest positive solution, of infinitely many."],
  ["pell 157 12 --count", "Infinitely many solutions, in 6 classes.", "The 6 smallest"],
  ["contfrac sqrt(2) --limit 4", "The first 4 partial quotients.", "A period of length 1"],
  ["contfrac 415/93 --limit 4", "Solved. 4 partial quotients."],
  ["squares 3 2013 --count --signed", "There are 192 ways, counting every order and sign."],
  ["values x^2 + 27y^2 --primes", "The 10 smallest prime values. There are more.", "The 20"],
  ["values 1 0 5 --from 5 --within 9 --ways", "3 positive values with n ≥ 5 and n ≤ 9."],
  ["values 4x^2 + 6y^2 --primes", "No prime value."],
  ["x^2 = 49", "2 solutions."],
  ["x^2 = 2 (mod 7)", "2 solutions with 0 ≤ x < 7."],
  ["x^2+y^2=z^2", "Infinitely many solutions.", "smallest primitive solutions with x, y, z > 0."],
  ["x^2+y^2=z^2+1", "The 10 smallest solutions. There are more."],
  ["3x^2+5y^2=7z^2 --primitive", "No primitive solution."],
  ["x^2+y^2=2 --rational", "One rational solution, of infinitely many."],
  ["x^2+y^2=3 --rational", "No rational solution."],
  ["solve -2 7", "use pell 2 7.", "The 2 smallest positive solutions"],
];

test("a part is never called the whole, and a link asks for more", async ({ visitor }) => {
  await visitor.open();
  for (const [line, verdict, further] of CLAIMS) {
    await visitor.ask(line);
    await expect(visitor.verdict, line).toContainText(verdict);
    if (!further) continue;
    await visitor.verdict.getByRole("link").last().click();
    await expect(visitor.box).not.toHaveValue(line);
    await expect(visitor.verdict, line).toContainText(further);
  }
});

test("a continued fraction that goes on says so", async ({ visitor, page }) => {
  const fractions = {
    "contfrac sqrt(2) --limit 4": "[1; 2, 2, 2, …]",
    "contfrac 415/93 --limit 3": "[4; 2, 6, …]",
    "contfrac 415/93 --limit 4": "[4; 2, 6, 7]",
    "contfrac sqrt(10^30+57) --effort low": /^\[1000000000000000; (\d+, ){19}…\]$/,
  };
  await visitor.open();
  for (const [line, text] of Object.entries(fractions)) {
    await visitor.ask(line);
    await expect(page.locator(".display")).toHaveText(text);
  }
});

test("the heading is the problem as typed, set as it was read", async ({ visitor, page }) => {
  const headings = {
    "x^2 = 25 - y^2, 0 < x <= y": "msup(x 2) = 25 − msup(y 2) , 0 < x ≤ y",
    "x/2^3^2 = -y/3": "mfrac(x msup(2 msup(3 2))) = − mfrac(y 3)",
    "\\frac{x+1}{2} = y**2*-1": "mfrac(x + 1 2) = msup(y 2) · − 1",
    "pell 2^3-1 -3": "msup(x 2) − ( msup(2 3) − 1 ) \u2062 msup(y 2) = − 3",
    "contfrac 7 -3": "mfrac(7 − 3)",
    "0x1e + 1e2": "0x1e + 1e2",
  };
  await visitor.open();
  for (const [line, expected] of Object.entries(headings)) {
    await visitor.ask(line);
    const heading = await page.locator(".statement").evaluate(function read(it: Element): string {
      const parts = [...it.children].map(read).filter(Boolean).join(" ") || it.textContent;
      return ["msup", "mfrac"].includes(it.localName) ? `${it.localName}(${parts})` : parts;
    });
    expect(heading).toBe(expected);
  }
});

test("infinitely many start with the positive ones, and have both steps", async ({
  visitor,
  page,
}) => {
  const steps = async () =>
    (await page.locator(".steps .line").allTextContents()).join(" ").replaceAll("\u2062", "");
  await visitor.open();
  await visitor.ask("x^2 - 61y^2 = 1");
  expect((await visitor.rows())[0]).toEqual(["1766319049", "226153980"]);
  await visitor.ask("x^2 + y^2 = z^2");
  expect((await visitor.rows())[0]).toEqual(["3", "4", "5"]);
  await visitor.ask("pell 2 7");
  expect(await steps()).toBe("x↦3x+4y y↦2x+3y x↦3x−4y y↦−2x+3y");
  await visitor.ask("2b(b-1) = n(n-1)");
  expect((await visitor.rows()).slice(0, 3).join(" ")).toBe("1,1 3,4 15,21");
  expect(await steps()).toBe("b↦3b+2n−2 n↦4b+3n−3 b↦3b−2n n↦−4b+3n+1");
});

test("no caret is left in a sentence", async ({ visitor }) => {
  await visitor.open();
  await visitor.ask("squares 3 7");
  await expect(visitor.result).not.toContainText("^");
  await visitor.ask("pell 13 27");
  await visitor.unfoldWorking();
  await expect(visitor.result).not.toContainText("^");
});
