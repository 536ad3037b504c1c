/** `npm run bench`: the size of a first visit, and the time of a problem when it is the first and again. */

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, type Page } from "@playwright/test";
import { SITE, test, Visitor } from "./visitor.ts";

/** The fresh visits of each row, whose median is given. */
const VISITS = 9;

/** Random primes, and products of two of 25 digits. */
const PRIME =
  "0xf0dfb4a5d8a064df7fd63116e1ea24c4f9341c68966baea148beab134da98f1d3099fdf5ab99254ae901e35cd47d380d81f9c1f66c0f3459f79b17aeefba91fc803468b6b610a9f7f9270f4eb8b333a8e5446dd4552b82f6be3edc0a1ef2a4f04be03db0dc2574bdb94067edfe175330a11d459a2f978d8719999e3fa46d684d";
const SEMIPRIMES = [
  "40172202326598914572284819912450772812305597619827",
  "58734220337006979608282216505758518134400324048937",
  "17362365286029154217311041130196465673782089607509",
];

/** The milliseconds from Enter until the answer is laid out. */
function time(page: Page, line: string): Promise<number> {
  return page.evaluate(async (line) => {
    const [box, result] = [document.querySelector("input"), document.querySelector("#result")];
    if (!box || !result) throw new Error("the page has changed");
    box.value = line;
    const start = performance.now();
    box.form?.requestSubmit();
    await new Promise((done) => new MutationObserver(done).observe(result, { attributes: true }));
    result.getBoundingClientRect();
    return performance.now() - start;
  }, line);
}

function median(times: number[]): number {
  return Math.round(times.sort((a, b) => a - b)[times.length >> 1] ?? Number.NaN);
}

test("size and speed", async ({ visitor, page, context, browser, site }) => {
  const files = new Set<string>();
  context.on("request", (request) => files.add(request.url().replace(/\/$/, "/index.html")));
  await visitor.open();
  const examples = await page.locator("#welcome code").allInnerTexts();
  await visitor.ask(examples[0] ?? "");
  await page.waitForLoadState("networkidle");
  const fetched = [...files].filter((url) => !url.startsWith("blob:"));
  const sizes = fetched.map((url) => gzipSync(readFileSync(join(SITE, basename(url)))).length);
  const kilobytes = Math.round(sizes.reduce((sum, size) => sum + size) / 1000);
  console.log(`Chromium ${browser.version()}: a first visit is ${kilobytes} kB gzipped, of 750`);

  const problems = [
    ...examples.map((line) => [line, line, 100] as const),
    ["a prime of 1024 bits", PRIME, 50] as const,
    ["x² + y² = that prime", `solve 1 ${PRIME}`, 50] as const,
    ...SEMIPRIMES.map((line) => ["a semiprime of 50 digits", line, 2000] as const),
  ];
  const rows = [];
  for (const [what, line, target] of problems) {
    const [first, again]: [number[], number[]] = [[], []];
    while (first.length < VISITS) {
      const fresh = new Visitor(await browser.newPage(), site);
      await fresh.page.goto(site, { waitUntil: "networkidle" });
      for (const times of [first, again]) {
        times.push(await time(fresh.page, line));
        await expect(fresh.verdict).toHaveText(/^Solved\./);
      }
      await fresh.page.close();
    }
    const met = median(first) <= target;
    rows.push({ what, "first, ms": median(first), again: median(again), target, met });
  }
  console.table(rows);
});
