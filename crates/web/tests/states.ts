/** Each state of the page, for the checks of its looks and for screenshots. */

import { HOPELESS, type Visitor } from "./visitor.ts";

type Reach = (visitor: Visitor) => Promise<unknown>;

const asking =
  (line: string): Reach =>
  (visitor) =>
    visitor.ask(line);

const unfolding =
  (line: string): Reach =>
  (visitor) =>
    visitor.ask(line).then(() => visitor.unfoldWorking());

export const STATES: Record<string, Reach> = {
  welcome: (visitor) => visitor.enter(""),
  ellipse: unfolding("solve 5 435629"),
  hyperbola: asking("x^2 - 2y^2 = 7"),
  parabola: asking("x(x+1) = 2y"),
  "parabola-working": unfolding("x^2 + 2xy + y^2 + 3x - 5y = 6"),
  excluded: asking("y = sqrt(25 - x^2), x > -4"),
  pole: asking("1/x + 1/y = 1/6"),
  cone: asking("x^2 + y^2 = z^2"),
  rational: asking("5x^2 + 5y^2 = 1 --rational"),
  values: asking("values x^2 + 5y^2 --ways"),
  ambiguous: asking("x^2 + y^2 = 2025 x,y>0"),
  pell: asking("pell 61"),
  "long-numbers": asking("solve 1 2^255-19"),
  "longer-numbers": asking("pell 1000099"),
  "long-list": asking("sqrt 0 2^16"),
  factors: asking("2^64+1 -360 2^521-1"),
  fraction: asking("contfrac (1+sqrt(61))/2 --convergents"),
  none: asking("x^2 + 5y^2 = 367"),
  "gave-up": asking(`${HOPELESS} --timeout 0`),
  invalid: asking("x^3 + y = 1"),
  help: asking("help"),
  working: async (visitor) => {
    await visitor.enter(HOPELESS);
    await visitor.page.waitForSelector("progress");
  },
};

export const SCREENS = {
  phone: { width: 360, height: 640, text: "100%" },
  "large-text": { width: 360, height: 640, text: "200%" },
  desktop: { width: 1000, height: 700, text: "100%" },
};

export async function useScreen({ page }: Visitor, name: keyof typeof SCREENS): Promise<void> {
  const { text, ...size } = SCREENS[name];
  await page.setViewportSize(size);
  await page.evaluate(
    (text) => document.documentElement.style.setProperty("font-size", text),
    text,
  );
}
