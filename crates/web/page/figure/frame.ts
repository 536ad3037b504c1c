/** The part of the plane that is shown. */

import { type Inequality, max, min, type Point } from "./integers.ts";

/** The integers from `start` to `start + span`. */
export interface Range {
  start: bigint;
  span: bigint;
}

export type Box = [x: Range, y: Range];

/** The axes share a scale unless one range is this many times the other. */
const OBLONG = 4n;

/** A box around `points`, and whether a unit is to be as long on both its axes. */
export function frame(points: Point[]): { box: Box; isToScale: boolean } {
  const x = padded(points.map(([x]) => x));
  const y = padded(points.map(([, y]) => y));
  if (x.span > OBLONG * y.span || y.span > OBLONG * x.span)
    return { box: [x, y], isToScale: false };
  // The frame is no taller than wide, and at least three fifths as tall.
  const width = max(x.span, y.span);
  const height = max(y.span, (3n * width + 4n) / 5n);
  return { box: [widened(x, width), widened(y, height)], isToScale: true };
}

export function sides([x, y]: Box): Inequality[] {
  return [
    [1n, 0n, -x.start],
    [-1n, 0n, x.start + x.span],
    [0n, 1n, -y.start],
    [0n, -1n, y.start + y.span],
  ];
}

/** The range of the values, with a tenth more at each end and at least 1. */
function padded(values: bigint[]): Range {
  const [low, high] = [values.reduce((m, n) => min(m, n)), values.reduce((m, n) => max(m, n))];
  const margin = high === low ? 3n : (high - low) / 10n + 1n;
  return { start: low - margin, span: high - low + 2n * margin };
}

function widened({ start, span }: Range, wider: bigint): Range {
  return { start: start - (wider - span) / 2n, span: wider };
}
