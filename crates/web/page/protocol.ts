/** What passes between the page, its worker and the solver. Integers are decimal strings. */

export type Pair = [string, string];

/** The command's JSON object, which docs/command.md describes. */
export interface CommandRecord {
  status: "solved" | "none" | "gave-up" | "invalid";
  reason?: string;
  solutions?: string[][];
  families?: (
    | { polynomials: string[][] }
    | { start: Pair; step: string[][] }
    | { forms: string[][] }
  )[];
  roots?: string[];
  values?: string[];
  ways?: Pair[];
  factors?: [string, number][];
  quotients?: string[];
  period?: string[];
  convergents?: Pair[];
  count?: string;
  more?: boolean;
  unit?: Pair;
  equation?: string;
  unknowns?: string[];
  d?: string;
  n?: string;
}

/** A conic. Each list of six is the coefficients of x², xy, y², x, y and 1. */
export interface Curve {
  coefficients: string[];
  /** Each `[p, q, r]` asks for px + qy + r ≥ 0. */
  atLeastZero: string[][];
  /** The denominators. */
  nonzero: string[][];
}

/** A problem that has been read. */
export interface Statement {
  /** The problem as it was typed, such as `x^2 + 5y^2 = 9`. */
  heading: string;
  arguments: string[];
  curve: Curve | null;
  /** Whether a continued fraction ends within its limit. */
  isWholeFraction: boolean;
  /** Whether it is a form that takes both signs, and so each value in infinitely many ways. */
  isIndefinite: boolean;
}

type Flag =
  | "primitive"
  | "signed"
  | "positive"
  | "all"
  | "count"
  | "convergents"
  | "assume-prime"
  | "rational"
  | "primes"
  | "ways";
type Valued = "limit" | "within" | "from" | "effort" | "timeout";

/** The options of a line, by their names there. */
export type Options = { [name in Flag]?: boolean } & { [name in Valued]?: string | null };

/** A line that holds problems. Only `factor` takes several. */
export interface Posed {
  command: string;
  options: Options;
  /** Null for a problem that cannot be read, whose record says why. */
  statements: (Statement | null)[];
  hasWorking: boolean;
}

export type Reading = Posed | { help: true } | { mistake: string };

/** A family's members at 0, 1, −1, 2 and −2, and its formulas or its steps forwards and back. */
export type Family = { members: Pair[] } & (
  | { parameter: string; formulas: Pair }
  | { steps: [Pair, Pair] }
);

/** Three quadratic forms, which give the solutions of a cone or the rational points of a conic. */
export interface Cone {
  parameters: Pair;
  forms: string[];
}

/** The smallest solutions that meet some conditions, and whether there are others. */
export interface Found<Point = Pair> {
  points: Point[];
  rest: "none" | "more" | "unknown";
}

/** A sentence or a table of the working, indented by `depth` levels. */
export type Step = { depth: number } & ({ text: string } | Table);

export interface Table {
  header: string[];
  rows: string[][];
  /** The row that the text refers to. */
  mark: { row: number; label: string } | null;
}

export type Paragraph = Step[];

/** One axis of a figure. Positions are fractions of its length. */
export interface Axis {
  /** The ticks show (value − offset) / 10^exponent. */
  offset: string;
  exponent: number;
  ticks: { at: number; label: string }[];
  /** The position of 0, if that is in the frame. */
  zero: number | null;
  /** The integers in the frame, less one. It may be infinite. */
  span: number;
}

export type Arc = [number, number][];

export interface Dot {
  at: [number, number];
  value: Pair;
  /** A mirrored solution has signs that the command leaves out. At a pole a denominator is 0. */
  kind: "solution" | "mirrored" | "pole";
}

/** A curve and its points in the unit square, with the origin at the lower left. */
export interface Figure {
  /** Such as "ellipse". */
  name: string;
  axes: [Axis, Axis];
  /** The height over the width. */
  aspect: number;
  isToScale: boolean;
  /** Where the curve meets the conditions; and all of it, if that is more. */
  arcs: Arc[];
  faint: Arc[];
  dots: Dot[];
  /** Whether the frame has solutions without a dot. */
  rest: Found["rest"];
}

export const LISTS = [
  "solutions",
  "families",
  "roots",
  "values",
  "ways",
  "factors",
  "quotients",
  "period",
  "convergents",
] as const;

/** What the solver says beside a record. */
export interface Notes {
  /** Whether the list may be only a start. */
  isCut: boolean;
  remarks: string[];
  /** For an ambiguous problem, the arguments of each that may have been meant. */
  readings: string[][];
}

/** The answer to one problem, small enough for the page to show without a pause. */
export interface Answer extends Notes {
  /** With only the start of each long list. */
  record: CommandRecord;
  /** The true length of each list. */
  lengths: Record<(typeof LISTS)[number], number>;
  families: (Family | Cone)[];
  json: Blob;
}

/** What is worked out once the answer is safe. */
export interface Extras {
  /** Null if there is nothing to draw. */
  figure: Figure | "failed" | null;
  /** The smallest positive solutions, beside infinite families. */
  positive: Found<string[]> | null;
}

export interface Progress {
  stage: string;
  done: number;
  total: number;
}

/** Asks for the working, or for the answers from the problem with this index on. */
export interface Request {
  line: string;
  wanted: number | "working";
}

/** Without a request, it asks an idle worker to get ready, and has no reply. */
export interface Order {
  module: WebAssembly.Module;
  request?: Request;
}

/** The ways in which a request ends without a result. */
export interface Failed {
  type: "failed";
  cause: "too-long" | "memory" | "died" | "not-loaded" | "deadline" | "stopped";
  detail?: string;
}

/** The last message of a request. */
export type Outcome =
  | { type: "answered"; extras: Extras }
  | { type: "working"; paragraphs: Paragraph[] }
  | { type: "help" }
  | { type: "mistake"; text: string }
  | Failed;

/** A message on the way to the outcome. */
export type News =
  | { type: "posed"; posed: Posed }
  | { type: "progress"; progress: Progress }
  | { type: "answer"; answer: Answer };
