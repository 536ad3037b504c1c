/** What the worker asks the solver after an answer: the points for its picture, and a few more. */

import type { Task } from "../generated/solver.js";
import { figure } from "./figure/figure.ts";
import type { Conic, Inequality, Point } from "./figure/integers.ts";
import type { CommandRecord, Curve, Extras, Found, Options, Pair, Posed } from "./protocol.ts";

/** How many of the smallest positive solutions stand before infinite families. */
const FIRST_POSITIVE = 5;

const POSITIVE: Inequality[] = [
  [1n, 0n, -1n],
  [0n, 1n, -1n],
];

/** Answers the same problem with other options. */
type Ask = (changes: Options) => CommandRecord;

export function extras(
  task: Task,
  posed: Posed,
  record: CommandRecord,
  isCut: boolean,
  ask: Ask,
): Extras {
  const curve = posed.statements[0]?.curve;
  if (!curve || record.status === "invalid") {
    const isCone = record.families?.length && !posed.options.rational;
    return { figure: null, positive: isCone ? positiveOfCone(ask) : null };
  }
  const find = (conditions: Inequality[], most: number): Found =>
    JSON.parse(task.points(conditions.flat().map(String), most) ?? "");
  const positive = record.families?.length ? find(POSITIVE, FIRST_POSITIVE) : null;

  const { command, options } = posed;
  const hasSigns = command !== "pell" && (command !== "solve" || options.signed);
  const isEndless = command === "pell" ? !options.within : Boolean(record.families?.length);
  const isWhole = record.status === "none" || !(isCut || isEndless || options.count);
  const least = command === "pell" ? 1n : 0n;
  try {
    const starts = record.families?.flatMap((it) => ("start" in it ? [it.start] : [])) ?? [];
    const listed = (record.solutions ?? []).concat(starts) as Pair[];
    const drawn = figure({
      conic: curve.coefficients.map(BigInt) as Conic,
      conditions: conditionsOf(curve, posed),
      denominators: curve.nonzero.map((row) => row.map(BigInt) as Conic),
      listed: hasSigns ? listed : listed.flatMap(withEverySign),
      isWhole,
      // Pell's list leaves out the solutions on an axis.
      isComplete: isWhole && command !== "pell" && curve.nonzero.length === 0,
      isMirrored: ([x, y]: Point) => !hasSigns && (x < least || y < least),
      find,
    });
    return { figure: drawn, positive };
  } catch (error) {
    // Some browsers have no BigInt above 2^20 bits. After a trap, the worker must be replaced.
    if (error instanceof WebAssembly.RuntimeError) throw error;
    return { figure: "failed", positive };
  }
}

function positiveOfCone(ask: Ask): Found<string[]> {
  const { status, solutions = [] } = ask({
    positive: true,
    limit: `${FIRST_POSITIVE}`,
    effort: "low",
  });
  // The multiples of a positive solution are positive too.
  return { points: solutions, rest: status === "none" ? "none" : "more" };
}

/** The conditions that were typed, and those of the options. */
function conditionsOf({ atLeastZero }: Curve, { command, options }: Posed): Inequality[] {
  const conditions = atLeastZero.map((row) => row.map(BigInt) as Inequality);
  if (options.positive) conditions.push(...POSITIVE);
  if (!options.within) return conditions;
  const bound = BigInt(options.within);
  conditions.push([1n, 0n, bound], [-1n, 0n, bound]);
  if (command !== "pell") conditions.push([0n, 1n, bound], [0n, -1n, bound]);
  return conditions;
}

function withEverySign([x, y]: Pair): Pair[] {
  const signs = (n: string) => (n === "0" ? [n] : [n, `-${n}`]);
  return signs(x).flatMap((x) => signs(y).map((y): Pair => [x, y]));
}
