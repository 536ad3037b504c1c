/** What drawing needs of integers that may be far beyond a float's range. */

export type Point = [bigint, bigint];

/** The coefficients of ax² + bxy + cy² + dx + ey + f = 0. */
export type Conic = [bigint, bigint, bigint, bigint, bigint, bigint];

/** px + qy + r ≥ 0. */
export type Inequality = [p: bigint, q: bigint, r: bigint];

export const abs = (n: bigint): bigint => (n < 0n ? -n : n);
export const max = (...all: bigint[]): bigint => all.reduce((m, n) => (n > m ? n : m));
export const min = (...all: bigint[]): bigint => all.reduce((m, n) => (n < m ? n : m));
export const compare = (m: bigint, n: bigint): number => (m < n ? -1 : m > n ? 1 : 0);

export function valueAt([a, b, c, d, e, f]: Conic, [x, y]: Point): bigint {
  return (a * x + b * y + d) * x + (c * y + e) * y + f;
}

/** The same curve with x and y exchanged. */
export const transposed = ([a, b, c, d, e, f]: Conic): Conic => [c, b, a, e, d, f];

/** How many bits to drop from `n` to leave about `kept`. */
export function excess(n: bigint, kept: number): bigint {
  return BigInt(Math.max(0, 4 * abs(n).toString(16).length - kept));
}

/** n / d as a float, for d > 0. */
export function ratio(n: bigint, d: bigint): number {
  const shift = excess(d, 64);
  return Number(n >> shift) / Number(d >> shift);
}

/** √n to a float's precision, rounded up, for n ≥ 0. */
export function roughSqrt(n: bigint): bigint {
  const half = excess(n, 100) / 2n;
  return BigInt(Math.ceil(Math.sqrt(Number(n >> (2n * half))))) << half;
}

/** ⌊n / d⌋, for d > 0. */
export function floorDivide(n: bigint, d: bigint): bigint {
  return n / d - (n % d < 0n ? 1n : 0n);
}
