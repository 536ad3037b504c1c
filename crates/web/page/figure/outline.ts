/** Where the shape of a conic is to be seen. All is to the nearest integer or so. */

import {
  abs,
  type Conic,
  excess,
  floorDivide,
  max,
  type Point,
  roughSqrt,
  transposed,
} from "./integers.ts";

export interface Outline {
  name: "ellipse" | "hyperbola" | "parabola" | "line" | "lines";
  /** A frame that holds these shows the shape. There are none if the curve has no real point. */
  landmarks: Point[];
  /** In a frame much larger than the one that holds these, a hyperbola looks like a cross. */
  reach?: Point[];
  /** That of a hyperbola, or where two lines cross. */
  centre?: Point;
}

/** The landmarks and the reach of a hyperbola, in its semi-axes from the centre. */
const [NEAR, FAR] = [2n, 6n];
/** The unit of a sine. */
const ONE = 2 ** 30;

export function outline(conic: Conic): Outline {
  const [a, b, c, d, e, f] = conic;
  const delta = 4n * a * c - b * b;
  if (delta > 0n) return { name: "ellipse", landmarks: ellipseCorners(conic) };
  if (delta < 0n) return hyperbola(conic, delta);
  if (a + c !== 0n) return parabola(conic);
  // Of a line, the point nearest to the origin.
  const norm = d * d + e * e;
  return { name: "line", landmarks: norm === 0n ? [] : [[(-f * d) / norm, (-f * e) / norm]] };
}

/** Two opposite corners of a box around the ellipse, or none if it is imaginary. */
function ellipseCorners(conic: Conic): Point[] {
  const [x, y] = [extent(conic), extent(transposed(conic))];
  if (!x || !y) return [];
  return [
    [x[0], y[0]],
    [x[1], y[1]],
  ];
}

/** The x for which there is a real y: where the discriminant −Δx² + 2px + q is not negative. */
function extent([a, b, c, d, e, f]: Conic): [bigint, bigint] | null {
  const [delta, p, q] = [4n * a * c - b * b, b * e - 2n * c * d, e * e - 4n * c * f];
  const square = p * p + delta * q;
  if (square < 0n) return null;
  const root = roughSqrt(square);
  return [floorDivide(p - root, delta), -floorDivide(-p - root, delta)];
}

/** Along its axes and from its centre, the equation is λu² + μv² + k/δ = 0, where λμ = δ/4. */
function hyperbola([a, b, c, d, e, f]: Conic, delta: bigint): Outline {
  const [x, y] = [(b * e - 2n * c * d) / delta, (b * d - 2n * a * e) / delta];
  const k = f * delta + b * d * e - c * d * d - a * e * e;
  if (k === 0n) return { name: "lines", landmarks: [[x, y]], centre: [x, y] };
  // Twice the larger of |λ| and |μ|. The other comes from the product, without cancellation.
  const larger = abs(a + c) + roughSqrt((a - c) ** 2n + b * b);
  const short = roughSqrt(abs((2n * k) / (delta * larger)) + 1n);
  const long = roughSqrt(abs((2n * k * larger) / (delta * delta)) + 1n);
  // The axis of the positive eigenvalue has this angle, and is the short one if a + c > 0.
  const shift = excess(max(abs(b), abs(a - c)), 64);
  const angle = Math.atan2(Number(b >> shift), Number((a - c) >> shift)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)].map((it) =>
    BigInt(Math.round(ONE * Math.abs(it))),
  ) as Point;
  const [u, v] = a + c > 0n ? [short, long] : [long, short];
  const corners = (times: bigint) =>
    [-times, times].map(
      (t): Point => [
        x + (t * (u * cos + v * sin)) / BigInt(ONE),
        y + (t * (u * sin + v * cos)) / BigInt(ONE),
      ],
    );
  return { name: "hyperbola", landmarks: corners(NEAR), reach: corners(FAR), centre: [x, y] };
}

/**
 * The quadratic terms are a multiple of α², where α = px + qy. With β = py − qx the equation is
 * sα² + gα + hβ + fn = 0: a parabola with its vertex at α = −g/2s, or for h = 0 parallel lines.
 */
function parabola([a, b, c, d, e, f]: Conic): Outline {
  const [p, q] = a === 0n ? [b, 2n * c] : [2n * a, b];
  const [s, g, h, n] = [a + c, d * p + e * q, e * p - d * q, p * p + q * q];
  const square = g * g - 4n * s * f * n;
  if (h === 0n) {
    const roots = square < 0n ? [] : [-roughSqrt(square), roughSqrt(square)];
    const foot = (r: bigint): Point => [((r - g) * p) / (2n * s * n), ((r - g) * q) / (2n * s * n)];
    return { name: square === 0n ? "line" : "lines", landmarks: roots.map(foot) };
  }
  // The vertex, and the two points that are as far from it along the axis as across.
  const landmarks = [0n, -2n * h, 2n * h].map((r): Point => {
    const [alpha, beta, divisor] = [2n * h * (r - g), square - r * r, 4n * s * h * n];
    return [(alpha * p - beta * q) / divisor, (alpha * q + beta * p) / divisor];
  });
  return { name: "parabola", landmarks };
}
