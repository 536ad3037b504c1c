/** Long work, and each way in which it ends without an answer. The next problem is always taken. */

import { expect } from "@playwright/test";
import { HOPELESS, ROWS_OF_PELL_2, test, type Visitor } from "./visitor.ts";

async function expectRecovery(visitor: Visitor): Promise<void> {
  await visitor.ask("pell 2");
  expect(await visitor.rows()).toEqual(ROWS_OF_PELL_2);
}

test("Stop, Escape and a new problem each end long work", async ({ visitor, page }) => {
  const stop = page.getByRole("button", { name: "Stop" });
  const start = async () => {
    await visitor.enter(`${HOPELESS} --effort unlimited`);
    await expect(page.getByRole("progressbar")).toBeVisible();
    await expect(page.locator(".statement")).toContainText("121 digits");
  };
  await visitor.open();
  await start();
  const [worker] = page.workers();
  const closed = worker?.waitForEvent("close");
  await stop.click();
  await expect(visitor.verdict).toHaveText(/^Stopped\./);
  expect(await closed).toBe(worker);

  await start();
  await page.keyboard.press("Escape");
  await expect(visitor.verdict).toHaveText(/^Stopped\./);

  await start();
  await expectRecovery(visitor);
  await expect(stop).toHaveCount(0);
});

const TOO_MUCH = {
  work: [`${HOPELESS} --effort low`, "try --effort normal"],
  time: [`${HOPELESS} --timeout 0.1`, "try a longer --timeout"],
  output: ["sqrt 0 2^20000 --unsorted", "too long for a page"],
  memory: ["x = y, 10^900 < x < 10^900 + 10^6 --effort high", "more memory"],
} as const;

for (const [what, [line, advice]] of Object.entries(TOO_MUCH)) {
  test(`a problem that needs too much ${what} gives up`, async ({ visitor }) => {
    await visitor.open();
    await visitor.ask(line);
    await expect(visitor.verdict).toHaveText(/^Gave up\./);
    await expect(visitor.verdict).toContainText(advice);
    await expectRecovery(visitor);
  });
}

test("the other problems of a line outlive a deadline and Stop", async ({ visitor, page }) => {
  const verdicts = page.locator(".verdict strong");
  await visitor.open();
  await visitor.ask(`12 35 ${HOPELESS} 77 --timeout 1`);
  await expect(verdicts).toHaveText(["Solved.", "Solved.", "Gave up.", "Solved."]);
  const records = (await visitor.json()).trim().split("\n");
  expect(records.map((it) => JSON.parse(it).n)).toEqual(["12", "35", undefined, "77"]);

  await visitor.enter(`12 ${HOPELESS} 77`);
  await expect(verdicts).toHaveText(["Solved."]);
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(verdicts).toHaveText(["Solved.", "Stopped.", "Stopped."]);
  await page.getByRole("link", { name: "Start again" }).first().click();
  await expect(page.getByRole("progressbar")).toBeVisible();
});

test("a worker that dies is replaced", async ({ visitor, page }) => {
  await visitor.open();
  await expectRecovery(visitor);
  await page.workers()[0]?.evaluate(() => {
    JSON.parse = () => {
      throw new Error("a fault");
    };
  });
  await visitor.ask("pell 2");
  await expect(visitor.verdict).toContainText("The solver died");
  await expectRecovery(visitor);
});

test("a picture that fails leaves the answer", async ({ visitor, page }) => {
  await visitor.open();
  await expectRecovery(visitor);
  await page.workers()[0]?.evaluate(() => {
    Math.atan2 = () => {
      throw new RangeError("a fault");
    };
  });
  await expectRecovery(visitor);
  await expect(visitor.result).toContainText("The picture could not be drawn.");
});
