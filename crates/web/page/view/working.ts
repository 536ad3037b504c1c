/** The working: paragraphs of sentences and tables. */

import type { Paragraph, Step, Table } from "../protocol.ts";
import { html } from "./dom.ts";
import { prose } from "./prose.ts";
import { scrollable } from "./table.ts";

export function paragraphsView(paragraphs: Paragraph[]): HTMLElement[] {
  if (paragraphs.length === 0) return [html("p", {}, "This problem has no working.")];
  return paragraphs.map((steps) => html("div", { class: "paragraph" }, ...steps.map(stepView)));
}

function stepView(step: Step): HTMLElement {
  const element = "text" in step ? html("p", {}, ...prose(step.text)) : scrollable(tableOf(step));
  element.style.setProperty("--depth", `${step.depth}`);
  return element;
}

function tableOf({ header, rows, mark }: Table): HTMLElement {
  const cells = (row: string[]) => row.map((cell) => html("td", {}, ...prose(cell)));
  const body = rows.map((row, i) =>
    i === mark?.row
      ? html("tr", { class: "marked" }, ...cells([...row, `←\u00a0${mark.label}`]))
      : html("tr", {}, ...cells(mark ? [...row, ""] : row)),
  );
  const head = header.map((name) => html("th", { scope: "col" }, ...prose(name)));
  return html(
    "table",
    {},
    html("thead", {}, html("tr", {}, ...head, ...cells(mark ? [""] : []))),
    html("tbody", {}, ...body),
  );
}
