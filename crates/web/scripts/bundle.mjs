/**
 * `node scripts/bundle.mjs FOLDER`: bundles the page and the solver of `generated` into a site.
 *
 * Scripts and styles are named by their content, so a cache can never mix two releases.
 */

import { copyFile, readFile, rm, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { build } from "esbuild";

const [outdir] = process.argv.slice(2);
if (!outdir) throw new Error("usage: node scripts/bundle.mjs FOLDER");

/**
 * Bundles one file of `page`, and returns the name of the result.
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} options
 * @returns {Promise<string>}
 */
const bundle = async (entry, options = {}) => {
  const { metafile } = await build({
    entryPoints: [`page/${entry}`],
    outdir,
    entryNames: "[name]-[hash]",
    loader: { ".xz": "file", ".woff2": "file" },
    bundle: true,
    minify: true,
    target: ["chrome109", "firefox115", "safari16.4"],
    ...options,
    metafile: true,
  });
  const output = Object.entries(metafile.outputs).find(([, { entryPoint }]) => entryPoint);
  if (!output) throw new Error(`${entry} gave no output`);
  return basename(output[0]);
};

await rm(outdir, { recursive: true, force: true });
const worker = await bundle("worker.ts");
const [, version = ""] =
  (await readFile("../../Cargo.toml", "utf8")).match(/^version = "(.*)"/m) ?? [];
const page = (await readFile("page/index.html", "utf8"))
  .replace("VERSION", version)
  .replace("boot.js", await bundle("boot.ts", { target: "es2015" }))
  .replace("main.js", await bundle("main.ts", { define: { WORKER_URL: JSON.stringify(worker) } }))
  .replace("style.css", await bundle("style.css"));
await writeFile(join(outdir, "index.html"), page);
await copyFile("page/icon.svg", join(outdir, "icon.svg"));
await copyFile("node_modules/@fontsource/stix-two-text/LICENSE", join(outdir, "font-license.txt"));
