/** What every test starts from: the built site in a subfolder of a server, and a visitor to it. */

import { execFile } from "node:child_process";
import { cp, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { serve } from "../scripts/serve.mjs";

export const ROOT = resolve(import.meta.dirname, "../../..");
const TARGET = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");
export const SITE = join(TARGET, "web");

/** A product of two random primes of 200 bits, which is far beyond the sieve. */
export const HOPELESS =
  "1716548305373829438966512318420666742613327577197899696071807425761269928055378724067608447604267079852740178903738644457";

export const ROWS_OF_PELL_2 = [["3", "2"]];

/** Pseudorandom integers from −`bound` to `bound`, the same in every run. */
export function seeded(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return (state % (2 * bound + 1)) - bound;
  };
}

export class Visitor {
  readonly box: Locator;
  readonly result: Locator;
  readonly verdict: Locator;

  constructor(
    readonly page: Page,
    readonly site: string,
  ) {
    this.box = page.getByRole("textbox");
    this.result = page.locator("#result");
    this.verdict = page.locator(".verdict");
  }

  async open(fragment = ""): Promise<void> {
    await this.page.goto(this.site + fragment);
  }

  async enter(line: string): Promise<void> {
    await this.box.fill(line);
    await this.box.press("Enter");
  }

  async answered(): Promise<void> {
    await this.page.waitForSelector("#result[aria-busy=false] > *");
  }

  async ask(line: string): Promise<void> {
    await this.enter(line);
    await this.answered();
  }

  async unfoldWorking(): Promise<void> {
    await this.page.getByText("The working", { exact: true }).click();
    await this.page.waitForSelector(".paragraph");
  }

  /** The text behind the link "Download as JSON". */
  json(): Promise<string> {
    return this.page.evaluate(async () => {
      const link = document.querySelector<HTMLAnchorElement>("a[download]");
      if (!link) throw new Error(`no download: ${document.querySelector("#result")?.textContent}`);
      return (await fetch(link.href)).text();
    });
  }

  /** The cells of the answer's tables. */
  rows(): Promise<string[][]> {
    return this.result
      .locator("article tbody tr")
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((it) => it.textContent)));
  }
}

/** What the command prints under `--json`. `cargo build` makes it. */
export function command(words: string[]): Promise<string> {
  const program = process.env.CORNACCHIA ?? join(TARGET, "debug/cornacchia");
  return new Promise((done, fail) => {
    execFile(program, [...words, "--json"], (error, stdout) =>
      stdout ? done(stdout) : fail(error),
    );
  });
}

/** Every test also fails if the page throws, or asks for anything outside its folder. */
export const test = base.extend<{ visitor: Visitor }, { site: string }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from it.
    async ({}, use) => {
      const root = await mkdtemp(join(tmpdir(), "cornacchia-"));
      await cp(SITE, join(root, "any/sub folder"), { recursive: true });
      const { url, stop } = await serve(root);
      await use(`${url}any/sub%20folder/`);
      await stop();
      await rm(root, { recursive: true });
    },
    { scope: "worker" },
  ],
  visitor: async ({ context, page, site }, use) => {
    const faults: string[] = [];
    context.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(site) && !url.startsWith("blob:")) faults.push(`a request for ${url}`);
    });
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) faults.push(message.text());
    });
    const visitor = new Visitor(page, site);
    await use(visitor);
    expect(faults).toEqual([]);
  },
});
