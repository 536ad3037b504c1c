/** Infinitely many solutions: the rule that gives them all. */

import type { CommandRecord, Cone, Family, Pair } from "../protocol.ts";
import { type Child, html, joined } from "./dom.ts";
import { formula } from "./formula.ts";
import { isLong, numberView } from "./number.ts";
import { heading, prose } from "./prose.ts";
import { display, tableView } from "./table.ts";

/** The places in `Family.members` of those at −2 to 2. */
const IN_ORDER = [4, 2, 0, 1, 3];

/** The first of `total` families, which are all of one kind. */
export function familiesView(families: Family[], total: number, names: string[]): Child {
  const [first] = families;
  if (!first) return "";
  const members = (family: Family) => {
    const points = IN_ORDER.flatMap((i) => family.members.slice(i, i + 1));
    const views = points.map((point) => pointView(point, ","));
    return html("span", {}, ...joined(["…,", ...views, "…"], " "));
  };
  const lead = (family: Family) =>
    "formulas" in family
      ? stacked(names, "=", family.formulas)
      : html("span", {}, ...family.members.slice(0, 1).map((start) => pointView(start)));
  const columns =
    "formulas" in first
      ? [`For every integer ${first.parameter}`, `${first.parameter} = −2, …, 2`]
      : ["Start", "Members"];
  const table = tableView(columns.map(heading), families, total, (it) => [lead(it), members(it)]);
  // All the recurrences of one equation have the same steps.
  const rule = "A family is all that its start leads to, by repeating either step.";
  const steps = "steps" in first ? stepsView(rule, names, first.steps) : [];
  return html("div", { class: "families" }, ...steps, table);
}

/** The rule for Pell's equation, from the least solution (t, v) of t² − d·v² = 1. */
export function pellView({ unit, d }: CommandRecord): Child[] {
  if (!unit || !d) return [];
  const [t, v] = unit;
  const dv = isLong(v) || isLong(d) ? `${d}*${v}` : `${BigInt(d) * BigInt(v)}`;
  const vx = v === "1" ? "x" : `${v}*x`;
  const rule = "Every solution comes from the list above, by repeating a step and changing signs.";
  return stepsView(
    rule,
    ["x", "y"],
    [
      [`${t}*x + ${dv}*y`, `${vx} + ${t}*y`],
      [`${t}*x - ${dv}*y`, `-${vx} + ${t}*y`],
    ],
  );
}

/** The formula for three unknowns, or for two the rational points. */
export function coneView({ parameters: [s, t], forms }: Cone, names: string[]): Child[] {
  const isRational = names.length === 2;
  const rule = isRational
    ? `Every rational solution comes from integers ${s} and ${t} for which the denominator is not 0.`
    : `The solutions are the integer triples that are rational multiples of this one, for integers ${s} and ${t}.`;
  const formulas = isRational ? forms.slice(0, 2).map((it) => `(${it})/(${forms[2]})`) : forms;
  return [html("p", {}, ...prose(rule)), display(stacked(names, "=", formulas))];
}

function stepsView(rule: string, names: string[], steps: [Pair, Pair]): HTMLElement[] {
  const views = steps.map((step, i) =>
    html(
      "div",
      {},
      html("p", {}, i === 0 ? "Forwards" : "Back"),
      display(stacked(names, "↦", step)),
    ),
  );
  return [html("p", {}, ...prose(rule)), html("div", { class: "steps" }, ...views)];
}

/** A line for each unknown. */
function stacked(names: string[], sign: string, formulas: string[]): HTMLElement {
  const line = (text: string, i: number) =>
    html("div", { class: "line" }, formula(`${names[i]} ${sign} ${text}`));
  return html("div", {}, ...formulas.map(line));
}

/** The `punctuation` is part of it, so that no line starts with a comma. */
function pointView([x, y]: Pair, punctuation = ""): Child {
  return html("span", { class: "pair" }, "(", numberView(x), ", ", numberView(y), ")", punctuation);
}
