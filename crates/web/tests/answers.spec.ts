/** The page's answers are the command's. */

import { readdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { command, ROOT, test } from "./visitor.ts";

const CASES = join(ROOT, "crates/cli/tests/command/cases");

const wordsOf = (line: string) =>
  line.match(/'[^']*'|\S+/g)?.map((it) => it.replaceAll("'", "")) ?? [];

for (const file of readdirSync(CASES)) {
  test(`each line of ${file} gives the command's JSON`, async ({ visitor }) => {
    const lines = readFileSync(join(CASES, file), "utf8").match(/^[^#\n].*(?= => )/gm) ?? [];
    expect(lines).not.toHaveLength(0);
    await visitor.open();
    for (const line of lines) {
      const [expected] = await Promise.all([command(wordsOf(line)), visitor.ask(line)]);
      const unit = line.includes("--limit") ? /,"unit":\[.*?\]/ : "";
      expect(await visitor.json(), line).toBe(expected.replace(unit, ""));
    }
  });
}

test("a line needs no command and no quotes", async ({ visitor }) => {
  const lines: [string, ...string[]][] = [
    ["435629", "factor", "435629"],
    ["2^64 + 1 --effort low", "factor", "2^64+1"],
    ["-12", "factor", "-12"],
    ["117 0 121", "factor", "117", "0", "121"],
    ["( 1 +2 ) 7", "factor", "3", "7"],
    ["'1 000 003'", "factor", "1000003"],
    ["12\\ 34", "factor", "1234"],
    ["x² + 5 y² = 9", "equation", "x^2+5y^2=9"],
    ["-x^2 + y --within 5", "equation", "-x^2+y", "--within", "5"],
    ["solve x^2 + 5 y^2 = 9", "equation", "x^2+5y^2=9"],
    ["equation --within 3 x y = 6", "equation", "xy=6", "--within", "3"],
    ["Pell 61 -1", "pell", "61", "-1"],
    ["pell 2 2^3 - 1 --within 2 ^ 2", "pell", "2", "7", "--within", "4"],
    ["sqrt - 1 ‘17’", "sqrt", "-1", "17"],
    ["--effort low pell 2", "pell", "2"],
    ["xy = 6 —positive", "equation", "xy=6", "--positive"],
    ["solve 5 9 --explain", "solve", "5", "9", "--explain"],
    ["$ cornacchia solve 1 '2^255-19' --json", "solve", "1", "2^255-19"],
  ];
  await visitor.open();
  for (const [line, ...words] of lines) {
    await visitor.ask(line);
    expect(await visitor.json(), line).toBe(await command(words));
  }
});

test("a pasted line break parts an equation from its conditions", async ({
  visitor,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await visitor.open();
  await page.evaluate(() => navigator.clipboard.writeText("x^2+y^2=2025\r\nx,y>0\n"));
  await visitor.box.press("ControlOrMeta+v");
  await visitor.box.press("Enter");
  await expect.poll(() => visitor.rows().then(String)).toBe("27,36,36,27");
  await page.reload();
  await expect.poll(() => visitor.rows().then(String)).toBe("27,36,36,27");
});

test("each reading of an ambiguous line is a link", async ({ visitor, page }) => {
  const verdicts = {
    "pell 3 +-1 --limit 2": ["The 2 smallest", "No solution."],
    "x^2+y^2=2025 x,y>0": ["Solved.", "Solved."],
  };
  await visitor.open();
  for (const [line, expected] of Object.entries(verdicts)) {
    await visitor.ask(line);
    await expect(page.locator(".reading")).toHaveCount(2);
    for (const [i, verdict] of expected.entries()) {
      await page.locator(".reading a").nth(i).click();
      await expect(visitor.verdict).toContainText(verdict);
      await page.goBack();
    }
  }
});

test("a mistake is named", async ({ visitor }) => {
  const mistakes = {
    "facter 12": "a similar command exists: 'factor'",
    "solve 5": "Expected D M, but found 1 argument",
    "pell 61 --cuont": "'--count'",
    "factor --input numbers.txt": "'--input'",
    "1 000 003": "groups of one number",
    "12 --timeout soon": "a number of seconds",
    "x^3 + y = 1": "degree",
    "2^2^2^2^2^2": "bits",
    [`${"(".repeat(5000)}1${")".repeat(5000)}`]: "200",
    ["7 ".repeat(101)]: "at most 100",
  };
  await visitor.open();
  for (const [line, cause] of Object.entries(mistakes)) {
    await visitor.ask(line);
    await expect(visitor.verdict, line).toHaveText(/^Invalid\./);
    await expect(visitor.verdict, line).toContainText(cause);
  }
});

test("every example of the help is solved", async ({ visitor, page }) => {
  await visitor.open();
  for (const line of ["--help", "factor --help", "help solve", "help"]) {
    await visitor.ask(line);
    await expect(visitor.result).toContainText("Conditions follow commas");
    await expect(visitor.result).toContainText(/cornacchia 0\.[1-9]/);
  }
  for (const example of await page.locator("dt a").all()) {
    const line = await example.innerText();
    await example.click();
    await expect(visitor.box).toHaveValue(line);
    await expect(visitor.verdict, line).toHaveText(/^Solved\./);
    await page.goBack();
  }
});

test("every example is solved, and fills the box with what it shows", async ({ visitor, page }) => {
  await visitor.open();
  const examples = await page.locator("#welcome code").all();
  expect(examples).toHaveLength(6);
  for (const example of examples) {
    const line = await example.innerText();
    await example.click();
    await expect(visitor.box).toHaveValue(line);
    await expect(visitor.verdict).toHaveText(/^Solved\./);
    await page.goBack();
  }
});

test("the paper's example has its formula, table and working", async ({ visitor, page }) => {
  await visitor.open();
  await visitor.ask("solve 5 435629");
  await expect(page.locator(".statement math msup")).toHaveText(["x2", "y2"]);
  await expect(page.locator("article th")).toHaveText(["x", "y"]);
  expect((await visitor.rows()).join(" ")).toBe("123,290 228,277");
  await visitor.unfoldWorking();
  // Row ν has D_ν = y.
  await expect(page.locator(".marked td:nth-child(4)")).toHaveText(["277", "290"]);
  await expect(page.locator(".marked td:last-child")).toHaveText(["← ν", "← ν"]);
});

test("families are formulas with their first members", async ({ visitor, page }) => {
  await visitor.open();
  await visitor.ask("3s + 5t = 2");
  const [formulas, members] = (await visitor.rows()).at(-1) ?? [];
  // The parameter is no unknown.
  expect(formulas?.replaceAll("\u2062", "")).toBe("s=5k−1t=−3k+1");
  expect(members).toBe("…, (−11, 7), (−6, 4), (−1, 1), (4, −2), (9, −5), …");
  await expect(page.locator(".main")).toHaveText("None is positive.");
});

test("a long list starts with a hundred rows, and downloads whole", async ({ visitor, page }) => {
  await visitor.open();
  await visitor.ask("sqrt 0 2^16");
  await expect(visitor.verdict).toContainText("256 roots");
  expect(await visitor.rows()).toHaveLength(100);
  const more = page.getByRole("button", { name: "Show more" });
  await more.click();
  await more.click();
  expect(await visitor.rows()).toEqual(Array.from({ length: 256 }, (_, i) => [`${256 * i}`]));
  await expect(more).toHaveCount(0);

  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download as JSON" }).click();
  const saved = await readFile(await (await download).path(), "utf8");
  expect(saved).toBe(await command(["sqrt", "0", "2^16"]));
});
