/** The content of a record, for each kind of question. */

import { lineOf } from "../line.ts";
import type { Answer, Extras, Family, Posed, Statement } from "../protocol.ts";
import { type Child, html, joined } from "./dom.ts";
import { coneView, familiesView, pellView } from "./families.ts";
import { formula } from "./formula.ts";
import { problemLink } from "./links.ts";
import { isLong, numberView } from "./number.ts";
import { heading } from "./prose.ts";
import { display, tableView } from "./table.ts";

/** The most factors or quotients that are written on a line. More make a table. */
const LONGEST_LINE = 100;

/** What stands beside the picture, and what stands below both. */
export interface Content {
  main?: Child[];
  after?: Child[];
}

export function contentView(
  answer: Answer,
  statement: Statement,
  posed: Posed,
  positive: Extras["positive"],
): Content {
  const { record, lengths, families } = answer;
  const { factors, roots, values, ways, quotients, solutions = [] } = record;
  if (factors) return factorsView(factors, answer, statement);
  if (quotients) return { after: fractionView(quotients, answer, statement) };
  if (roots) return { main: numbersView(["x"], roots, lengths.roots) };
  if (values) return { main: numbersView(["n"], values, lengths.values) };
  if (ways) {
    const name = statement.isIndefinite ? "Classes of solutions" : "Solutions";
    return { main: numbersView(["n", name], ways, lengths.ways) };
  }
  const names =
    posed.command === "squares"
      ? (solutions[0] ?? []).map((_, i) => `x_${i + 1}`)
      : (record.unknowns ?? ["x", "y"]);
  const listed = numbersView(names, solutions, lengths.solutions);
  const [first] = families;
  if (!first) return { main: listed, after: posed.options.limit ? [] : pellView(record) };
  if (posed.options.rational && "forms" in first)
    return { main: listed, after: coneView(first, names) };
  const main = positiveView(names, posed, positive);
  if ("forms" in first) return { main, after: coneView(first, names) };
  const others = listed.length > 0 ? [html("p", {}, "In no family:"), ...listed] : [];
  return { main, after: [familiesView(families as Family[], lengths.families, names), ...others] };
}

/** A table of numbers, or nothing if there are no rows. */
function numbersView(names: string[], rows: (string | string[])[], total: number): Child[] {
  const cells = (row: string | string[]) =>
    [row].flat().map((it) => (it.includes("/") ? formula(it) : numberView(it)));
  return rows.length > 0 ? [tableView(names.map(heading), rows, total, cells)] : [];
}

function positiveView(names: string[], posed: Posed, found: Extras["positive"]): Child[] {
  const { points = [], rest = "unknown" } = found ?? {};
  const ask = (label: string) =>
    html("p", {}, problemLink(lineOf(posed, { positive: true }), label));
  if (points.length === 0) {
    return [rest === "none" ? html("p", {}, "None is positive.") : ask("The positive solutions")];
  }
  // Long ones would only push the rule out of sight.
  const shown = points.filter((point, i) => i === 0 || !point.some(isLong));
  const isAll = rest === "none" && shown.length === points.length;
  const noun = shown.length === 1 ? "solution" : "solutions";
  const title = html("p", {}, `The ${isAll ? "only" : "smallest"} positive ${noun}`);
  return [title, ...numbersView(names, shown, shown.length), isAll ? "" : ask("More")];
}

function factorsView(factors: [string, number][], answer: Answer, statement: Statement): Content {
  const total = answer.lengths.factors;
  if (total > LONGEST_LINE) {
    const rows = factors.map(([p, exponent]) => [p, `${exponent}`]);
    return { main: numbersView(["Factor", "Exponent"], rows, total) };
  }
  const powers = factors.map(([p, exponent]) => (exponent === 1 ? p : `${p}^${exponent}`));
  // A prime is its own product, which a heading in digits has shown already.
  const sides = new Set([answer.record.n, powers.join(" * ")].filter(Boolean));
  const text = [...sides].join(" = ");
  return { after: text === statement.heading ? [] : [display(formula(text))] };
}

function fractionView(quotients: string[], answer: Answer, statement: Statement): Child[] {
  const { record, lengths, isCut } = answer;
  const { period = [], convergents } = record;
  const total = lengths.quotients + lengths.period;
  const views = [];
  if (total > 0 && total <= LONGEST_LINE) {
    const [first, ...others] = quotients.map(numberView);
    if (period.length > 0) {
      others.push(html("span", { class: "period" }, ...joined(period.map(numberView), ", ")));
    }
    if (isCut && !statement.isWholeFraction) others.push("…");
    const start = first === undefined ? [] : others.length > 0 ? [first, "; "] : [first];
    views.push(display(html("span", {}, "[", ...start, ...joined(others, ", "), "]")));
  }
  if (convergents || total > LONGEST_LINE) {
    const terms = quotients.length < lengths.quotients ? quotients : quotients.concat(period);
    const shown = convergents ? terms.slice(0, convergents.length) : terms;
    const rows = shown.map((a, k) => [`${k}`, a, ...(convergents?.[k] ?? [])]);
    views.push(...numbersView(["k", "a_k", ...(convergents ? ["p_k", "q_k"] : [])], rows, total));
  }
  return views;
}
