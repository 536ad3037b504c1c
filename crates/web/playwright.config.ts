import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

/** The program that an environment variable names, or else the first of `names` on the path. */
export function program(variable: string, ...names: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  const path = process.env[variable] ?? onPath.find(existsSync);
  if (!path) throw new Error(`Install ${names[0]}, or set ${variable} to its path.`);
  return path;
}

const executablePath = program("CHROMIUM", "chromium", "chromium-browser");

export default defineConfig({
  testDir: "tests",
  outputDir: "target/playwright",
  reporter: "list",
  workers: 1,
  // These only end a hang. Speed is the benchmark's business.
  timeout: 600_000,
  expect: { timeout: 120_000 },
  use: { launchOptions: { executablePath, args: ["--disable-gpu", "--disable-quic"] } },
  projects: [
    { name: "tests", testMatch: "*.spec.ts" },
    { name: "benchmark", testMatch: "benchmark.ts" },
    { name: "screenshots", testMatch: "screenshots.ts" },
  ],
});
