/** The geometry of the picture. It finds no solutions: it places those that the solver gives. */

import type { Dot, Figure, Found, Pair } from "../protocol.ts";
import { axis } from "./axis.ts";
import { type Box, frame, sides } from "./frame.ts";
import {
  abs,
  type Conic,
  compare,
  type Inequality,
  max,
  type Point,
  ratio,
  valueAt,
} from "./integers.ts";
import { type Outline, outline } from "./outline.ts";
import { clipped, trace } from "./trace.ts";

/** The most solutions that are drawn. */
const MOST_DOTS = 1000;
/** How many of the smallest of infinitely many are framed. */
const FEW = 9;
/** One that is this many times as large as the first would squeeze the others together. */
const SQUEEZE = 40n;
/** The height over the width, where the axes have different scales. */
const USUAL_ASPECT = 0.75;

/** What there is to draw. */
export interface Subject {
  conic: Conic;
  conditions: Inequality[];
  denominators: Conic[];
  /** The solutions of the answer; whether they are to be framed whole; and whether they are all. */
  listed: Pair[];
  isWhole: boolean;
  isComplete: boolean;
  isMirrored(point: Point): boolean;
  /** Asks the solver for the smallest points of the conic under some conditions. */
  find(conditions: Inequality[], most: number): Found;
}

const toPoint = ([x, y]: Pair): Point => [BigInt(x), BigInt(y)];
const size = ([x, y]: Point): bigint => max(abs(x), abs(y));

/** Null if the curve has no real point. */
export function figure(subject: Subject): Figure | null {
  const { conic, conditions } = subject;
  const shape = outline(conic);
  if (shape.landmarks.length === 0) return null;
  const { box, isToScale } = frame(framed(subject, shape));
  const [x, y] = box;

  const { points, rest } = pointsIn(box, subject);
  const dots = points
    .map((value) => ({ value, point: toPoint(value) }))
    .sort(({ point: p }, { point: q }) => compare(p[0], q[0]) || compare(p[1], q[1]))
    .map(({ value, point }): Dot => {
      const isPole = subject.denominators.some((it) => valueAt(it, point) === 0n);
      const kind = isPole ? "pole" : subject.isMirrored(point) ? "mirrored" : "solution";
      const at = [ratio(point[0] - x.start, x.span), ratio(point[1] - y.start, y.span)];
      return { at: at as Dot["at"], value, kind };
    });
  const whole = trace(conic, box);
  const arcs = clipped(whole, conditions, box);
  return {
    name: shape.name,
    axes: [axis(x), axis(y)],
    aspect: isToScale ? ratio(y.span, x.span) : USUAL_ASPECT,
    isToScale,
    arcs,
    faint: arcs.flat().length < whole.flat().length ? whole : [],
    dots,
    rest,
  };
}

/** The points that the frame must hold. */
function framed(subject: Subject, { name, landmarks, reach, centre }: Outline): Point[] {
  if (name === "ellipse") return landmarks;
  const { conic, conditions, listed, isWhole, find } = subject;
  const { box } = frame(landmarks);
  // Where the conditions rule out all that is near the landmarks, the solutions come first.
  const isAllowed =
    conditions.length === 0 || clipped(trace(conic, box), conditions, box).length > 0;
  const near = isAllowed && reach ? sides(frame(reach).box) : [];
  const solutions = (isWhole ? listed : find([...conditions, ...near], FEW).points).map(toPoint);
  const [first] = solutions;
  if (!isAllowed && first) {
    const few = solutions.filter((it) => isWhole || size(it) <= SQUEEZE * size(first));
    return few.length > 1 ? few : landmarks.concat(few);
  }
  if (!centre || isWhole) return landmarks.concat(solutions);
  // With the centre in the middle, all four arms show.
  const [u, v] = centre;
  return landmarks.concat(
    solutions,
    solutions.map(([x, y]): Point => [2n * u - x, 2n * v - y]),
  );
}

/** The points of the box that meet the conditions, or the smallest of too many. */
function pointsIn(box: Box, { conditions, listed, isComplete, find }: Subject): Found {
  const limits = sides(box);
  const found = isComplete ? null : find([...conditions, ...limits], MOST_DOTS);
  if (found && found.rest !== "unknown") return found;
  // A number that is longer than the box's own may also be too long for a BigInt.
  const longest = `${max(...limits.flat().map(abs))}`.length + 1;
  const known = listed
    .filter((pair) => pair.every((it) => it.length <= longest))
    .map((pair) => ({ pair, point: toPoint(pair) }))
    .filter(({ point: [x, y] }) => limits.every(([p, q, r]) => p * x + q * y + r >= 0n))
    .sort((p, q) => compare(size(p.point), size(q.point)));
  const points = known.slice(0, MOST_DOTS).map(({ pair }) => pair);
  if (!found) return { points, rest: known.length > MOST_DOTS ? "more" : "none" };
  // The answer may have had more effort than the picture gets.
  return points.length > found.points.length ? { points, rest: "unknown" } : found;
}
