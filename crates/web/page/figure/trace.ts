/**
 * Traces a conic through a frame, by meeting it with each column and each row of a fine grid.
 *
 * Columns follow the flat stretches and rows the steep ones, so no kind of conic is a special case.
 * The equation is moved to the grid in exact integers, and only the last square root is a float's.
 */

import type { Arc } from "../protocol.ts";
import type { Box, Range } from "./frame.ts";
import { abs, type Conic, excess, type Inequality, max, transposed } from "./integers.ts";

/** The columns of the grid: about one for each pixel. */
const STEPS = 360;
/** The steepest slope that columns follow. Above 1, it makes their arcs overlap those of the rows. */
const STEEPEST = 2;

/** The arcs of the curve, in the unit square that stands for the box. */
export function trace(conic: Conic, [x, y]: Box): Arc[] {
  const onGrid = transposed(substituted(transposed(substituted(conic, x)), y));
  const byRows = byColumns(transposed(onGrid));
  return [...byColumns(onGrid), ...byRows.map((arc): Arc => arc.map(([v, u]) => [u, v]))];
}

/** The parts of `arcs` that meet the conditions. */
export function clipped(arcs: Arc[], conditions: Inequality[], [x, y]: Box): Arc[] {
  const tests = conditions.map(([p, q, r]) => {
    const row = [p * x.span, q * y.span, p * x.start + q * y.start + r];
    const shift = excess(max(...row.map(abs)), 64);
    const [a = 0, b = 0, c = 0] = row.map((n) => Number(n >> shift));
    // A line that lies on the boundary must survive the rounding.
    const slack = 1e-9 * (Math.abs(a) + Math.abs(b));
    return (u: number, v: number) => a * u + b * v + c >= -slack;
  });
  const parts: Arc[] = [];
  for (const arc of arcs) {
    parts.push([]);
    for (const at of arc) {
      if (tests.every((test) => test(...at))) parts.at(-1)?.push(at);
      else parts.push([]);
    }
  }
  return parts.filter((part) => part.length > 0);
}

/** The equation in i, where x = start + span · i / STEPS. */
function substituted([a, b, c, d, e, f]: Conic, { start, span }: Range): Conic {
  const n = BigInt(STEPS);
  return [
    a * span * span,
    b * span * n,
    c * n * n,
    (2n * a * start + d) * span * n,
    (b * start + e) * n * n,
    ((a * start + d) * start + f) * n * n,
  ];
}

function byColumns(conic: Conic): Arc[] {
  const meet = meeting(conic);
  const columns = Array.from({ length: STEPS + 1 }, (_, i) => meet(BigInt(i)));
  const arcs: Arc[] = [];
  for (const branch of [0, 1]) {
    let last = Number.NaN;
    for (const [i, roots] of columns.entries()) {
      const j = roots[branch] ?? Number.NaN;
      const isNear = j >= -STEEPEST && j <= STEPS + STEEPEST;
      if (isNear && Math.abs(j - last) <= STEEPEST) arcs.at(-1)?.push([i / STEPS, j / STEPS]);
      else if (isNear) arcs.push([[i / STEPS, j / STEPS]]);
      last = isNear ? j : Number.NaN;
    }
  }
  return arcs.filter((arc) => arc.length > 1);
}

/** For each column i, the roots (−B ± √Δ) / 2c of cj² + Bj + C. A missing one is not finite. */
function meeting(conic: Conic): (i: bigint) => number[] {
  const [a, b, c, d, e, f] = conic;
  const [p, q, r] = [b * b - 4n * a * c, 2n * b * e - 4n * c * d, e * e - 4n * c * f];
  const shift = excess(max(...conic.map(abs)), 256);
  const float = (n: bigint) => Number(n >> shift);
  return (i) => {
    const discriminant = (p * i + q) * i + r;
    if (discriminant < 0n) return [];
    const [linear, constant] = [float(b * i + e), float((a * i + d) * i + f)];
    // One root comes from a sum without cancellation, and the other from the product of the two.
    const half = (Math.abs(linear) + Math.sqrt(float(discriminant >> shift))) / 2;
    return linear < 0 ? [half / float(c), constant / half] : [-constant / half, -half / float(c)];
  };
}
