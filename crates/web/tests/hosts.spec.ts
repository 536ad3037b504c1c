/** Slow, strict and vanishing hosts, and old browsers. */

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type BrowserContext, expect } from "@playwright/test";
import { HOPELESS, ROWS_OF_PELL_2, SITE, test, Visitor } from "./visitor.ts";

/** Holds back the matching files until the function that it returns is called. */
async function holdBack(context: BrowserContext, files: RegExp): Promise<() => void> {
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await context.route(files, (route) => released.then(() => route.continue()));
  return release;
}

for (const [what, files] of Object.entries({ script: /main-\w+\.js$/, solver: /\.xz$/ })) {
  test(`Enter before the ${what} has arrived is answered`, async ({ visitor, page, context }) => {
    const release = await holdBack(context, files);
    await page.goto(visitor.site, { waitUntil: "commit" });
    await visitor.enter("pell 2");
    await expect(visitor.result).toContainText(/loading the solver/i);
    release();
    await visitor.answered();
    expect(await visitor.rows()).toEqual(ROWS_OF_PELL_2);
    expect(page.url()).toBe(`${visitor.site}#pell%202`);
  });
}

test("a download that stalls is tried again", async ({ visitor, page, context }) => {
  await page.clock.install();
  await context.route(/\.xz$/, () => {}, { times: 1 });
  await visitor.open();
  await visitor.enter("pell 2");
  await page.clock.fastForward(8000);
  await expect.poll(() => visitor.rows()).toEqual(ROWS_OF_PELL_2);
});

test("a download that failed is tried again", async ({ visitor, page, context }) => {
  await context.route(/\.xz$/, (route) => route.abort());
  await visitor.open();
  await visitor.ask("pell 2");
  await expect(visitor.verdict).toContainText("could not be loaded. Check the connection.");
  await context.unrouteAll();
  await page.getByRole("link", { name: "Try again" }).click();
  await expect.poll(() => visitor.rows()).toEqual(ROWS_OF_PELL_2);
});

test("a damaged solver is called that", async ({ visitor, context }) => {
  for (const body of ["", "<!doctype html>", Buffer.from("fd377a585a00", "hex")]) {
    await context.route(/\.xz$/, (route) => route.fulfill({ body }));
    await visitor.open();
    await visitor.ask("pell 2");
    await expect(visitor.verdict).toContainText("Its file is damaged");
  }
});

test("Stop needs no file again", async ({ visitor, page, context }) => {
  await visitor.open();
  await visitor.ask("12");
  await context.route(/^http/, (route) => route.fulfill({ status: 404 }));
  await visitor.enter(HOPELESS);
  await page.getByRole("button", { name: "Stop" }).click();
  await visitor.ask("pell 2");
  expect(await visitor.rows()).toEqual(ROWS_OF_PELL_2);
});

// These make the errors that a `visitor` would fail on.

test("under a host's content policy it runs, or says why not", async ({ page, site }) => {
  const policies = {
    "default-src 'self' 'wasm-unsafe-eval'": "Solved.",
    "default-src 'self'": "content security policy forbids it (script-src)",
    "connect-src 'none'": "content security policy forbids it (connect-src)",
    "worker-src 'none'": "content security policy forbids it (worker-src)",
    "script-src 'none'": "content security policy forbids them",
  };
  for (const [policy, words] of Object.entries(policies)) {
    const headers = { "Content-Security-Policy": policy, "Content-Type": "text/html" };
    await page.route(site, (route) => route.fulfill({ path: join(SITE, "index.html"), headers }));
    await page.goto(site);
    await new Visitor(page, site).enter("pell 2");
    await expect(page.locator("main")).toContainText(words, { useInnerText: true });
  }
});

test("a file, an old browser and a lost script are told apart", async ({ page, site }) => {
  const result = page.locator("#result");
  await page.goto(`${pathToFileURL(join(SITE, "index.html"))}#12`);
  await expect(result).toContainText("opened as a file");
  await page.route(/main-\w+\.js$/, (route) => route.fulfill({ body: "syntax of the future" }));
  await page.goto(site);
  await expect(result).toContainText("This browser is too old");
  await page.route(/main-\w+\.js$/, (route) => route.abort());
  await page.reload();
  await expect(result).toContainText("did not load");
});
