/** The picture, read as a visitor would read it: by the labels of its axes. */

import { expect, type Page } from "@playwright/test";
import { command, seeded, test } from "./visitor.ts";

/** Each dot with its label, its place on the screen and by the ticks, and the frame's bounds. */
function readPicture(page: Page) {
  return page.locator(".plot").evaluate((plot) => {
    plot.scrollIntoView({ block: "center" });
    const centre = (element: Element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2 };
    };
    const scale = (axis: "x" | "y") => {
      const ticks = [...plot.querySelectorAll(`.${axis} .tick`)].map((tick): [number, number] => [
        tick.getBoundingClientRect()[axis === "x" ? "left" : "bottom"],
        Number(tick.textContent.replace("−", "-")),
      ]);
      const [[p, u] = [0, 0], [q, v] = [0, 0]] = [ticks[0], ticks.at(-1)];
      return (position: number) => u + ((position - p) * (v - u)) / (q - p);
    };
    const [x, y] = [scale("x"), scale("y")];
    const curve = plot.querySelector<SVGPathElement>(".curve");
    // The trace has a point for each pixel or so, which need not be the very end of an arc.
    curve?.style.setProperty("stroke-width", "4");
    const points = [...plot.querySelectorAll<SVGCircleElement>(".point")].map((circle) => ({
      label: circle.ariaLabel ?? "",
      screen: centre(circle),
      x: x(centre(circle).x),
      y: y(centre(circle).y),
      isOnCurve: curve?.isPointInStroke(
        new DOMPoint(circle.cx.baseVal.value, circle.cy.baseVal.value),
      ),
    }));
    const frame = plot.querySelector("svg")?.getBoundingClientRect() ?? new DOMRect();
    const bounds = [x(frame.left), x(frame.right), y(frame.bottom), y(frame.top)].map(Math.round);
    const [left = 0, right = 0, bottom = 0, top = 0] = bounds;
    return { points, left, right, bottom, top };
  });
}

const labelOf = (pair: (number | string)[]) => `(${pair.join(", ")})`.replaceAll("-", "−");

const CURVES: [kind: string, line: string, holds: (x: number, y: number) => boolean][] = [
  ["an ellipse", "solve 5 435629", (x, y) => x * x + 5 * y * y === 435629],
  ["a tilted ellipse", "x^2 + xy + y^2 - 9x = 22", (x, y) => x * x + x * y + y * y - 9 * x === 22],
  ["a hyperbola", "x^2 - 2y^2 = 7", (x, y) => x * x - 2 * y * y === 7],
  ["a hyperbola with finitely many", "(x-6)(y-6) = 36", (x, y) => (x - 6) * (y - 6) === 36],
  ["a parabola", "x(x+1) = 2y", (x, y) => x * (x + 1) === 2 * y],
  ["a tilted parabola", "(x+y)^2 = x - 2y", (x, y) => (x + y) ** 2 === x - 2 * y],
  ["a line", "6x + 10y = 4", (x, y) => 6 * x + 10 * y === 4],
  ["crossing lines", "(x-1)(x-2y+3) = 0", (x, y) => (x - 1) * (x - 2 * y + 3) === 0],
  ["parallel lines", "(x-y)^2 = 9", (x, y) => (x - y) ** 2 === 9],
  ["a line beside an axis", "(x-20)(y-1) = 0", (x, y) => x === 20 || y === 1],
  ["a segment", "x + y = 100 --positive", (x, y) => x + y === 100 && x > 0 && y > 0],
  ["Pell's hyperbola", "pell 2 7", (x, y) => x * x - 2 * y * y === 7],
  ["a count", "y = x^2 --count", (x, y) => y === x * x],
];

test.describe(() => {
  test.use({ hasTouch: true });

  for (const [kind, line, holds] of CURVES) {
    test(`${kind} has every dot, which a mouse and a finger pick`, async ({ visitor, page }) => {
      await visitor.open();
      await visitor.ask(line);
      const { points, left, right, bottom, top } = await readPicture(page);
      const expected = [];
      for (let x = left; x <= right; x++) {
        for (let y = bottom; y <= top; y++) if (holds(x, y)) expected.push(labelOf([x, y]));
      }
      expect(expected.length).toBeGreaterThan(3);
      expect(points.map(({ label }) => label)).toEqual(expected);
      for (const { label, x, y, isOnCurve } of points) {
        expect(labelOf([x, y].map(Math.round))).toBe(label);
        expect(isOnCurve, label).toBe(true);
      }

      const shown = () => page.evaluate(() => document.querySelector(".value")?.textContent);
      for (const { label, screen } of points) {
        await page.mouse.move(screen.x, screen.y);
        expect(await shown()).toBe(label);
      }
      for (const { label, screen } of points) {
        await page.touchscreen.tap(screen.x, screen.y);
        expect(await shown()).toBe(label);
      }
    });
  }
});

test("the dots of seeded conics are the command's for the frame", async ({ visitor, page }) => {
  const random = seeded(25);
  const linear = () => `(${random(3)}x + ${random(3) || 1}y + ${random(9)})`;
  const kinds = [
    () => `${linear()}${linear()} = 0`,
    () => `${linear()}${linear()} = ${random(30)}`,
    () => `${linear()}^2 = ${linear()}`,
    () => `${linear()}^2 + ${random(3)}${linear()}^2 = ${random(6) ** 2}`,
    () => `${linear()}^2 - 2${linear()}^2 = ${random(2)}`,
  ];
  await visitor.open();
  let dots = 0;
  for (let i = 0; i < 60; i++) {
    const line = `${kinds[i % kinds.length]?.()}${i % 3 === 0 ? `, ${linear()} > 0` : ""}`;
    await visitor.ask(line);
    if ((await page.locator(".plot").count()) === 0) {
      await expect(visitor.verdict, line).toHaveText(/^No solution/);
      continue;
    }
    const { points, left, right, bottom, top } = await readPicture(page);
    const bound = Math.max(-left, right, -bottom, top);
    const { solutions } = JSON.parse(await command(["equation", line, "--within", `${bound}`]));
    const expected = (solutions as string[][])
      .map((pair) => pair.map(Number))
      .filter(([x = 0, y = 0]) => left <= x && x <= right && bottom <= y && y <= top);
    expect(
      points.map(({ label }) => label),
      line,
    ).toEqual(expected.map(labelOf));
    dots += points.length;
  }
  expect(dots).toBeGreaterThan(300);
});

test("the frame shows the shape", async ({ visitor, page }) => {
  // Each has a point that must be well inside the frame, and the widest that the frame may be.
  const frames: [line: string, x: number, y: number, width: number][] = [
    ["(x+y-50)(x-y) = 0", 25, 25, 100],
    ["y = x^2 - 100x", 50, -2500, 200],
    ["x^2 - 2y^2 = 1", -3, 2, 20],
    ["pell 61", 1, 0, 20],
    ["(x-y)^2 = 400", 10, -10, 50],
    ["y = x^2, x > 1000", 1001, 1001 ** 2, 20],
  ];
  await visitor.open();
  for (const [line, x, y, width] of frames) {
    await visitor.ask(line);
    const { points, left, right } = await readPicture(page);
    if (line.endsWith("1000")) expect(points.map(({ label }) => label)).toContain(labelOf([x, y]));
    else expect(points.find(({ label }) => label === labelOf([x, y]))?.x, line).toBeCloseTo(x, 0);
    expect(right - left, line).toBeLessThanOrEqual(width);
  }
});

test("what is left out is marked, and the caption says why", async ({ visitor, page }) => {
  const captions = {
    "y = sqrt(25 - x^2)": "a solution needs y ≥ 0. No square root is negative.",
    "x^2 + y^2 = 25, x > 10": "no solution in the frame. What is faint is ruled out",
    "1/x + 1/y = 1/6": "At an open point a denominator is 0.",
    "x + y = 2000 --positive": "too many solutions to draw, and these are the 1,000 smallest",
    "solve 1 25 --primitive": "the 8 primitive solutions in the frame",
  };
  await visitor.open();
  for (const [line, caption] of Object.entries(captions)) {
    await visitor.ask(line);
    await expect(page.locator("figcaption"), line).toContainText(caption);
  }
  await visitor.ask("x^2 - 2y^2 = 7^473");
  await expect(page.locator("figcaption")).toContainText(/too many|may be missing/);
  expect(await page.locator(".point").count()).toBeGreaterThan(900);
  await visitor.ask("y = sqrt(25 - x^2)");
  const height = (name: string) =>
    page.locator(name).evaluate((path: SVGPathElement) => path.getBBox().height);
  expect((await height(".faint")) / (await height(".curve"))).toBeCloseTo(2, 1);
});

test("numbers beyond a float's range are drawn", async ({ visitor, page }) => {
  await visitor.open();
  await visitor.ask("solve 1 25*2^4000");
  const { points } = await readPicture(page);
  const unit = Math.max(...points.map(({ x }) => x)) / 5;
  const shape = points.map(({ x, y }) => [x, y].map((it) => Math.round((100 * it) / unit) / 100));
  expect(shape.join(" ")).toBe("-5,0 -4,-3 -4,3 -3,-4 -3,4 0,-5 0,5 3,-4 3,4 4,-3 4,3 5,0");
  expect(points.every(({ isOnCurve }) => isOnCurve)).toBe(true);
  // 2^2000 is 1.148 · 10^602.
  const exponent = Number(await page.locator(".name.x sup").textContent());
  expect(unit * 10 ** (exponent - 602)).toBeCloseTo(1.148, 2);
});

test("a small curve far from the origin is drawn", async ({ visitor, page }) => {
  await visitor.open();
  await visitor.ask("(x - 10^400)^2 + y^2 = 25");
  const { points } = await readPicture(page);
  expect(points.filter(({ isOnCurve }) => isOnCurve)).toHaveLength(12);
  await expect(page.locator(".lattice")).toHaveCount(1);
});

test("the keyboard reaches each dot", async ({ visitor, page }) => {
  await visitor.open();
  await visitor.ask("solve 5 435629");
  await expect(page.locator(".lattice")).toHaveCount(0);
  const value = page.locator(".value");
  await page.getByRole("link", { name: "Every sign" }).focus();
  await page.keyboard.press("Tab");
  await expect(value).toHaveText("(−228, −277)");
  await page.keyboard.press("ArrowRight");
  await expect(value).toHaveText("(−228, 277)");
});
