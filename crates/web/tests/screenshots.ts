/** `npm run screenshots`: every state into `target/screenshots`, and the README's picture. */

import { join } from "node:path";
import { SCREENS, STATES, useScreen } from "./states.ts";
import { ROOT, test } from "./visitor.ts";

test("every state", async ({ visitor, page }) => {
  await visitor.open();
  for (const [name, reach] of Object.entries(STATES)) {
    await reach(visitor);
    for (const screen of Object.keys(SCREENS) as (keyof typeof SCREENS)[]) {
      await useScreen(visitor, screen);
      for (const colorScheme of ["light", "dark"] as const) {
        await page.emulateMedia({ colorScheme });
        const path = `target/screenshots/${name}-${screen}-${colorScheme}.png`;
        await page.screenshot({ path, fullPage: true });
      }
    }
  }
});

test.describe(() => {
  test.use({ viewport: { width: 860, height: 790 }, deviceScaleFactor: 1.5 });

  test("the README's picture", async ({ visitor, page }) => {
    await visitor.open();
    await visitor.ask("x^2 + 5y^2 = 435629");
    await page.getByRole("img", { name: "(228, 277)" }).hover();
    await page.screenshot({ path: join(ROOT, "docs/web.png") });
  });
});
