/** The worker: runs the solver, and prepares its records for the page. */

import { family, initSync, Task } from "../generated/solver.js";
import { extras } from "./extras.ts";
import { lineOf, secondsOf } from "./line.ts";
import {
  type Answer,
  type CommandRecord,
  LISTS,
  type News,
  type Notes,
  type Options,
  type Order,
  type Outcome,
  type Posed,
  type Reading,
  type Request,
} from "./protocol.ts";

/** The longest JSON of an answer. Parsed, it takes about ten times as much memory. */
const MAX_BYTES = 32 * 2 ** 20;
/** The most items of a list that the page is sent. The download has them all. */
const MAX_ROWS = 10_000;
/** The characters of JSON in the families that get formulas and members. */
const FAMILIES_LENGTH = 100_000;
/** The least time between two reports of progress, in milliseconds. */
const REPORT_INTERVAL = 100;
/**
 * A browser compiles each function at its first call, which takes far longer than a small problem.
 * So these, one of each common kind, are solved and dropped while the visitor types.
 */
const WARM_UP = ["x^2 + y^2 = 10^200 + 357", "10^20 + 1", "x^2 - 3y^2 = 13", "xy = 12, x > 0"];

class TooLong extends Error {}

/** What the solver calls, by this name: see `src/lib.rs`. */
class Host {
  panic: string | undefined;
  readonly #pieces: Uint8Array<ArrayBuffer>[] = [];
  #length = 0;
  #reported = 0;

  constructor(readonly send: (message: News) => void) {
    Object.assign(globalThis, { host: this });
  }

  write(bytes: Uint8Array): void {
    this.#length += bytes.length;
    if (this.#length > MAX_BYTES) throw new TooLong();
    this.#pieces.push(bytes.slice());
  }

  /** What has been written since the last call. */
  take(): Uint8Array<ArrayBuffer>[] {
    this.#length = 0;
    return this.#pieces.splice(0);
  }

  progress(stage: string, done: number, total: number): void {
    if (performance.now() - this.#reported < REPORT_INTERVAL) return;
    this.#reported = performance.now();
    this.send({ type: "progress", progress: { stage, done, total } });
  }

  panicked(message: string): void {
    this.panic = message;
  }
}

function send(message: News | Outcome): void {
  postMessage(message);
}

postMessage("started");
addEventListener("message", ({ data: { module, request } }: MessageEvent<Order>) => {
  const host = new Host(request ? send : () => {});
  try {
    initSync({ module });
    if (request) send(serve(request, host));
    else for (const line of WARM_UP) serve({ line, wanted: 0 }, host);
  } catch (error) {
    if (error instanceof TooLong) {
      send({ type: "failed", cause: "too-long", detail: `${MAX_BYTES / 2 ** 20} MiB` });
    } else if (isOutOfMemory(error, host.panic)) {
      send({ type: "failed", cause: "memory" });
    } else {
      send({ type: "failed", cause: "died", detail: host.panic ?? String(error) });
    }
  }
});

/** Rust's own collections then trap without a panic, and the integers of `ibig` panic. */
function isOutOfMemory(error: unknown, panic: string | undefined): boolean {
  if (panic !== undefined) return /out of memory|capacity overflow/.test(panic);
  return error instanceof WebAssembly.RuntimeError && /unreachable/i.test(error.message);
}

function serve({ line, wanted }: Request, host: Host): Outcome {
  const task = new Task(line);
  const outcome = perform(task, wanted, host);
  // After a throw the page replaces the whole worker.
  task.free();
  return outcome;
}

function perform(task: Task, wanted: Request["wanted"], host: Host): Outcome {
  const posed: Reading = JSON.parse(task.reading());
  if ("help" in posed) return { type: "help" };
  if ("mistake" in posed) return { type: "mistake", text: posed.mistake };
  if (!(secondsOf(posed.options) >= 0)) {
    return { type: "mistake", text: "--timeout takes a number of seconds, such as 10 or 0.5" };
  }
  host.send({ type: "posed", posed });
  if (wanted === "working") {
    return { type: "working", paragraphs: JSON.parse(task.working() ?? "[]") };
  }

  for (let index = wanted; ; index++) {
    const [record, answer] = solve(task, index, posed, host);
    host.send({ type: "answer", answer });
    if (index + 1 < posed.statements.length) continue;
    const ask = (changes: Options) => {
      const other = new Task(lineOf(posed, changes));
      const [record] = solve(other, 0, posed, host);
      other.free();
      return record;
    };
    return { type: "answered", extras: extras(task, posed, record, answer.isCut, ask) };
  }
}

/** The whole record of a problem, and what the page gets of it. */
function solve(task: Task, index: number, posed: Posed, host: Host): [CommandRecord, Answer] {
  const notes: Notes = JSON.parse(task.answer(index) ?? "");
  const pieces = host.take();
  const decoder = new TextDecoder();
  const text = pieces.map((piece) => decoder.decode(piece, { stream: true })).join("");
  const whole: CommandRecord = JSON.parse(text);

  const lengths = Object.fromEntries(LISTS.map((key) => [key, whole[key]?.length ?? 0]));
  const starts = LISTS.map((key) => [key, whole[key]?.slice(0, key === "families" ? 0 : MAX_ROWS)]);
  const listed = whole.solutions ?? whole.roots ?? whole.quotients ?? whole.values ?? whole.ways;
  const isAtLimit = (whole.count ?? `${listed?.length}`) === posed.options.limit;
  const answer = {
    ...notes,
    isCut: notes.isCut || isAtLimit || whole.more === true || whole.status === "gave-up",
    record: { ...whole, ...Object.fromEntries(starts) },
    lengths: lengths as Answer["lengths"],
    families: describeFamilies(whole),
    json: new Blob(pieces),
  };
  return [whole, answer];
}

/** The first of the record's families: at least one, and as many as are quick to work out. */
function describeFamilies({ families = [], unknowns = [] }: CommandRecord): Answer["families"] {
  const described = [];
  let length = 0;
  for (const it of families) {
    if (length > FAMILIES_LENGTH) break;
    const numbers = "start" in it ? [it.start, ...it.step].flat() : Object.values(it).flat(2);
    length += JSON.stringify(it).length;
    const json = family(numbers, unknowns);
    if (json === undefined) throw new Error("a family has an unknown shape");
    described.push(JSON.parse(json));
  }
  return described;
}
