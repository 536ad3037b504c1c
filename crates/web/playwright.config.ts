import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

/** The program that an environment variable names, or else the first of `names` on the path. */
function program(variable: string, ...names: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  return process.env[variable] ?? onPath.find(existsSync) ?? `no ${names[0]}: set ${variable}`;
}

const chromium = {
  executablePath: program("CHROMIUM", "chromium", "chromium-browser"),
  args: ["--disable-gpu", "--disable-quic"],
};
const firefox = { executablePath: program("FIREFOX", "firefox-esr", "firefox") };

export default defineConfig({
  testDir: "tests",
  outputDir: "target/playwright",
  reporter: "list",
  workers: 1,
  // These only end a hang. Speed is the benchmark's business.
  timeout: 600_000,
  expect: { timeout: 120_000 },
  use: { launchOptions: chromium },
  projects: [
    { name: "tests", testMatch: "*.spec.ts" },
    {
      name: "firefox",
      testMatch: "firefox.ts",
      // This channel drives an ordinary Firefox, through WebDriver BiDi.
      use: { browserName: "firefox", channel: "moz-firefox", launchOptions: firefox },
    },
    { name: "benchmark", testMatch: "benchmark.ts" },
    { name: "screenshots", testMatch: "screenshots.ts" },
  ],
});
