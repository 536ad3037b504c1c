/** Fetches the solver once and starts workers for it, or says why that cannot be done. */

import { XzReadableStream } from "xz-decompress";
import moduleUrl from "../generated/solver.xz";

/** The file of the bundled worker, which the build fills in. */
declare const WORKER_URL: string;

/** For each try at a download, the seconds without a byte after which it has stalled. */
const PATIENCE = [8, 16, 32];

/** A failure whose message is written for the visitor. */
class Explained extends Error {}

/** The part of a content policy that has refused something, since the last `load`. */
let refusing = "";
addEventListener("securitypolicyviolation", (event) => {
  refusing = event.effectiveDirective;
});

export interface Loaded {
  module: WebAssembly.Module;
  /** A copy of the worker's file, which outlives the connection and the next release. */
  script: string;
}

export async function load(): Promise<Loaded> {
  refusing = "";
  if (location.protocol === "file:") {
    throw new Explained("Browsers do not let a page that is opened as a file do so. Use a server.");
  }
  if (typeof WebAssembly === "undefined") {
    throw new Explained("WebAssembly is turned off in this browser.");
  }
  const [packed, script] = await Promise.all([download(moduleUrl), download(WORKER_URL)]);
  return {
    module: await compile(packed),
    script: URL.createObjectURL(new Blob([script], { type: "text/javascript" })),
  };
}

async function compile(packed: Blob): Promise<WebAssembly.Module> {
  try {
    const reader = new XzReadableStream(packed.stream()).getReader();
    const pieces = [];
    // A `Response` would hide the cause of an error.
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      pieces.push(next.value.slice());
    }
    return await WebAssembly.compile(await new Blob(pieces).arrayBuffer());
  } catch (error) {
    throw new WebAssembly.CompileError(`${error}`);
  }
}

async function download(url: string): Promise<Blob> {
  for (const seconds of PATIENCE) {
    const controller = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const wait = () => {
      clearTimeout(timer);
      timer = setTimeout(() => controller.abort(), 1000 * seconds);
    };
    try {
      wait();
      const { ok, status, body } = await fetch(url, { signal: controller.signal });
      if (!ok) throw new Explained(`The server answered ${status}. Reload the page.`);
      const watched = new TransformStream({
        transform(chunk, stream) {
          wait();
          stream.enqueue(chunk);
        },
      });
      return await new Response(body?.pipeThrough(watched)).blob();
    } catch (error) {
      if (!controller.signal.aborted) throw error;
    } finally {
      clearTimeout(timer);
    }
  }
  throw new Explained("The download keeps stalling. Check the connection.");
}

/** A worker that has started. A host's content policy may allow the file and not its copy. */
export function spawn({ script }: Loaded): Promise<Worker> {
  const from = (url: string) =>
    new Promise<Worker>((resolve, reject) => {
      const worker = new Worker(url);
      worker.addEventListener("message", () => resolve(worker), { once: true });
      worker.addEventListener("error", ({ message }) => reject(new Error(message)), { once: true });
    });
  return from(script).catch(() => from(WORKER_URL));
}

/** Why `load` or `spawn` failed. */
export async function cause(error: unknown): Promise<string> {
  if (error instanceof Explained) return error.message;
  // The report of a refusal may follow the error.
  await new Promise((done) => setTimeout(done, 100));
  if (refusing || /Content.Security.Policy|CSP/.test(`${error}`)) {
    return `The host’s content security policy forbids it (${refusing || "script-src"}).`;
  }
  if (error instanceof WebAssembly.CompileError) {
    return "Its file is damaged, or this browser is too old for it.";
  }
  return "Check the connection.";
}
