/** The page's end of the worker: one request at a time, which can be stopped at once. */

import { secondsOf } from "./line.ts";
import { cause, type Loaded, load, spawn } from "./load.ts";
import type { Failed, News, Order, Outcome, Request } from "./protocol.ts";

/** The longest delay that `setTimeout` takes, in milliseconds. */
const LONGEST_DELAY = 2 ** 31 - 1;

interface Job {
  listen: (news: News) => void;
  finish: (outcome: Outcome) => void;
  /** The seconds that each of its problems may take. */
  seconds?: number;
  deadline?: ReturnType<typeof setTimeout>;
}

export class Solver {
  #loaded: Promise<Loaded> | undefined;
  #worker: Promise<Worker> | undefined;
  #job: Job | undefined;

  /** Starts to load, so that the first problem need not wait. */
  prepare(): void {
    this.#connect()
      .then((post) => this.#job ?? post())
      .catch(() => {}); // The next request tries again, and reports a failure.
  }

  /** Stops the request before, if it is still running, and makes this one. */
  run(request: Request, listen: Job["listen"]): Promise<Outcome> {
    this.stop();
    return new Promise((finish) => {
      const job = { listen, finish };
      this.#job = job;
      listen({ type: "progress", progress: { stage: "loading the solver", done: 0, total: 0 } });
      this.#connect()
        .then((post) => {
          if (this.#job !== job) return;
          listen({ type: "progress", progress: { stage: "working", done: 0, total: 0 } });
          post(request);
        })
        .catch(async (error) => {
          const detail = await cause(error);
          if (this.#job === job) this.#fail("not-loaded", detail);
        });
    });
  }

  stop(): void {
    if (this.#job) this.#fail("stopped");
  }

  /** Waits for a worker, and gives the means to post to it. */
  async #connect(): Promise<(request?: Request) => void> {
    this.#loaded ??= load().catch((error) => {
      this.#loaded = undefined;
      throw error;
    });
    const loaded = await this.#loaded;
    this.#worker ??= this.#spawn(loaded);
    const [worker, { module }] = [await this.#worker, loaded];
    return (request) => worker.postMessage({ module, ...(request && { request }) } satisfies Order);
  }

  #spawn(loaded: Loaded): Promise<Worker> {
    const started = spawn(loaded).then((worker) => {
      worker.addEventListener("message", ({ data }) => {
        if (started === this.#worker && data !== "started") this.#receive(data);
      });
      worker.addEventListener("error", ({ message }) => {
        if (started === this.#worker) this.#fail("died", message);
      });
      return worker;
    });
    return started;
  }

  #receive(message: News | Outcome): void {
    const job = this.#job;
    if (message.type !== "posed" && message.type !== "progress" && message.type !== "answer") {
      this.#finish(message);
    } else if (job) {
      if (message.type === "posed") job.seconds = secondsOf(message.posed.options);
      if (message.type !== "progress" && job.seconds !== undefined) {
        clearTimeout(job.deadline);
        const delay = Math.min(1000 * job.seconds, LONGEST_DELAY);
        job.deadline = setTimeout(() => this.#fail("deadline"), delay);
      }
      job.listen(message);
    }
  }

  #fail(cause: Failed["cause"], detail = ""): void {
    this.#finish({ type: "failed", cause, detail });
  }

  #finish(outcome: Outcome): void {
    if (outcome.type === "failed") {
      // It may be busy, or its memory in any state. The next request gets a new one.
      this.#worker?.then((worker) => worker.terminate()).catch(() => {});
      this.#worker = undefined;
    }
    const job = this.#job;
    this.#job = undefined;
    clearTimeout(job?.deadline);
    job?.finish(outcome);
  }
}
