/** A figure as SVG. Its labels are HTML, which keeps the visitor's size of text on any screen. */

import type { Arc, Axis, CommandRecord, Dot, Figure, Posed } from "../protocol.ts";
import { type Child, html, svg } from "./dom.ts";
import { abridged, counted, grouped, signed } from "./number.ts";
import { prose, shortProse } from "./prose.ts";
import { conditionsOf } from "./summary.ts";

/** The width of the frame in the units of the SVG: about a pixel. */
const WIDTH = 330;
/** The lattice is drawn if its lines are at least this far apart. */
const COARSE = 6;
/** The digits at each end of a long number in a label. */
const ENDS = 5;
/** How near a pointer must come to a dot, and the least gap between ticks' labels, in pixels. */
const REACH = 24;
const GAP = 8;

type Place = (at: [number, number]) => [number, number];

export function pictureView(figure: Figure | "failed", posed: Posed, record: CommandRecord): Child {
  if (figure === "failed") return html("p", { class: "note" }, "The picture could not be drawn.");
  const height = Math.round(WIDTH * figure.aspect);
  const round = (length: number) => Math.round(100 * length) / 100;
  const place: Place = ([u, v]) => [round(u * WIDTH), round((1 - v) * height)];
  const path = (name: string, lines: Arc[]) =>
    svg("path", { class: name, d: lines.map((line) => `M${line.map(place).join(" ")}`).join("") });
  /** The lines across the frame at these positions on each axis. */
  const rules = (name: string, positions: (axis: Axis) => number[]) =>
    path(name, [
      ...positions(figure.axes[0]).map((u) => [0, 1].map((v): [number, number] => [u, v])),
      ...positions(figure.axes[1]).map((v) => [0, 1].map((u): [number, number] => [u, v])),
    ]);
  const [horizontal, vertical] = figure.axes;
  const isCoarse = WIDTH / horizontal.span >= COARSE && height / vertical.span >= COARSE;
  const integers = ({ span }: Axis) => Array.from({ length: span }, (_, i) => i / span);

  const picture = svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${height}`, role: "group", "aria-label": "The curve and its points" },
    isCoarse ? rules("lattice", integers) : "",
    rules("axis", ({ zero }) => (zero === null ? [] : [zero])),
    // A nested `svg` cuts off what lies outside it.
    svg("svg", { width: WIDTH, height }, path("faint", figure.faint), path("curve", figure.arcs)),
  );
  const [x = "x", y = "y"] = record.unknowns ?? [];
  const plot = html(
    "div",
    { class: "plot" },
    ...scale("y", y, vertical),
    html("div", { class: "canvas" }, picture, addDots(picture, figure.dots, place)),
    ...scale("x", x, horizontal),
  );
  const caption = html("figcaption", {}, ...shortProse(captionOf(figure, posed, record)));
  return html("figure", {}, plot, caption);
}

/** The name of an axis, such as `x` or `(x − 100003) / 10⁴⁰`, and its ticks. */
function scale(side: "x" | "y", unknown: string, { offset, exponent, ticks }: Axis): HTMLElement[] {
  const shift = `${offset.startsWith("-") ? "+" : "−"} ${abridged(offset.replace("-", ""), ENDS)}`;
  const moved = offset === "0" ? unknown : `${unknown} ${shift}`;
  const name = exponent === 0 ? moved : `${offset === "0" ? moved : `(${moved})`} / 10^${exponent}`;
  const labels = ticks.map(({ at, label }) => {
    const tick = html("span", { class: "tick" }, html("span", {}, signed(label)));
    tick.style.setProperty("--at", `${100 * at}%`);
    return tick;
  });
  const row = html("div", { class: `ticks ${side}`, "aria-hidden": "true" }, ...labels);
  row.style.setProperty("--longest", `${Math.max(...ticks.map(({ label }) => label.length))}ch`);

  // Where the labels would run together, only every second or third shows.
  const zero = ticks.findIndex(({ label }) => label === "0");
  const interval = (ticks[1]?.at ?? 1) - (ticks[0]?.at ?? 0);
  const extent = side === "x" ? "width" : "height";
  new ResizeObserver(() => {
    const length = (element: Element | null) => element?.getBoundingClientRect()[extent] ?? 0;
    const longest = Math.max(...labels.map((tick) => length(tick.firstElementChild)));
    const stride = Math.ceil((longest + GAP) / (interval * length(row)));
    // 0 is among them, unless it would stand alone.
    const anchor = zero >= stride || (zero >= 0 && zero + stride < ticks.length) ? zero : 0;
    for (const [i, tick] of labels.entries()) {
      tick.classList.toggle("mute", (i - anchor) % stride !== 0);
    }
  }).observe(row);
  return [html("div", { class: `name ${side}` }, ...prose(name)), row];
}

/** Adds the dots, which are one stop for the Tab key, and returns the label that they share. */
function addDots(picture: SVGElement, dots: Dot[], place: Place): HTMLElement {
  const label = html("div", { class: "value", "aria-hidden": "true" });
  const circles = dots.map(({ at, value, kind }, i) => {
    const [cx, cy] = place(at);
    const pair = `(${value.map((it) => abridged(it, ENDS)).join(", ")})`;
    const circle = svg("circle", {
      class: `point ${kind}`,
      cx,
      cy,
      r: dots.length > 60 ? 2.5 : 4,
      role: "img",
      "aria-label": kind === "pole" ? `${pair} is no solution` : pair,
      tabindex: i === 0 ? 0 : -1,
    });
    circle.addEventListener("focus", () => pick(i));
    circle.addEventListener("blur", () => pick(-1));
    circle.addEventListener("keydown", (event) => {
      const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
      if (step === undefined) return;
      event.preventDefault();
      circles.at((i + step) % circles.length)?.focus();
    });
    return circle;
  });
  /** Shows the value of one dot, or for −1 of none. */
  const pick = (index: number) => {
    picture.querySelector(".picked")?.classList.remove("picked");
    circles[index]?.classList.add("picked");
    label.textContent = circles[index]?.getAttribute("aria-label") ?? "";
    const [u, v] = dots[index]?.at ?? [0, 0];
    label.style.setProperty("--u", `${100 * u}%`);
    label.style.setProperty("--v", `${100 * v}%`);
  };
  const pickNearest = ({ clientX, clientY }: PointerEvent) => {
    const { left, bottom, width, height } = picture.getBoundingClientRect();
    const distances = dots.map(({ at: [u, v] }) =>
      Math.hypot(left + u * width - clientX, bottom - v * height - clientY),
    );
    pick(distances.indexOf(Math.min(REACH, ...distances)));
  };
  picture.addEventListener("pointermove", pickNearest);
  picture.addEventListener("pointerdown", pickNearest);
  picture.addEventListener(
    "pointerleave",
    ({ pointerType }) => pointerType === "mouse" && pick(-1),
  );
  // A press would focus the topmost dot, which need not be the nearest.
  picture.addEventListener("mousedown", (event) => event.preventDefault());
  picture.append(...circles);
  return label;
}

function captionOf(figure: Figure, posed: Posed, record: CommandRecord): string {
  const { name, dots, rest, faint, isToScale } = figure;
  const has = (kind: Dot["kind"]) => dots.some((dot) => dot.kind === kind);
  const count = dots.filter(({ kind }) => kind !== "pole").length;
  const noun = posed.options.primitive ? "primitive solution" : "solution";
  const drawn = {
    none: `, with ${count === 0 ? `no ${noun}` : `the ${counted(count, noun).replace(/^1 /, "one ")}`} in the frame.`,
    more: `. The frame has too many ${noun}s to draw, and these are the ${grouped(count)} smallest.`,
    unknown: `. Finding every ${noun} in the frame is too much work, so dots may be missing.`,
  }[rest];
  const conditions = conditionsOf(posed, record).join(" and ");
  const hasRoot = /sqrt|√/i.test(posed.statements[0]?.heading ?? "");
  const signs = posed.command === "pell" ? "that is not positive" : "that is negative";
  return [
    `The ${name}${drawn}`,
    faint.length > 0 && `What is faint is ruled out, as a solution needs ${conditions}.`,
    faint.length > 0 && hasRoot && "No square root is negative.",
    has("pole") && "At an open point a denominator is 0.",
    has("mirrored") && `Open points have a coordinate ${signs}.`,
    !isToScale && "The axes have different scales.",
  ]
    .filter(Boolean)
    .join(" ");
}
