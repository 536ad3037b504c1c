/** A table that starts with a hundred rows, and grows on request. */

import { type Child, html } from "./dom.ts";
import { grouped } from "./number.ts";

const FIRST_ROWS = 100;
/** The most rows that one click adds. Until then each click doubles the table. */
const MOST_ADDED = 1000;

/** The table of `items`, which are the first of `total`. */
export function tableView<Item>(
  columns: Child[],
  items: Item[],
  total: number,
  cells: (item: Item, index: number) => Child[],
): HTMLElement {
  const head = html("tr", {}, ...columns.map((name) => html("th", { scope: "col" }, name)));
  const body = html("tbody", {});
  const shown = html("span", { "aria-live": "polite", tabindex: -1 });
  const more = html("button", { type: "button" }, "Show more");

  const grow = () => {
    const start = body.rows.length;
    const end = Math.min(items.length, start + Math.min(start || FIRST_ROWS, MOST_ADDED));
    const rows = items.slice(start, end).map((item, i) => cells(item, start + i));
    body.append(...rows.map((row) => html("tr", {}, ...row.map((cell) => html("td", {}, cell)))));
    const [first, all] = [end, total].map(grouped);
    shown.textContent = end === total ? `All ${all}.` : `The first ${first} of ${all}.`;
    if (end < items.length) return;
    if (end < total) shown.append(" The download has the rest.");
    if (document.activeElement === more) shown.focus({ preventScroll: true });
    more.remove();
  };
  more.addEventListener("click", grow);

  const footer = html("p", { class: "more" }, shown, more);
  grow();
  const table = scrollable(html("table", {}, html("thead", {}, head), body));
  return html("div", { class: "list" }, table, body.rows.length < total ? footer : "");
}

/** Lets `content` scroll sideways whenever it is wider than the page. The style sheet then says so. */
export function scrollable(content: HTMLElement): HTMLElement {
  const frame = html("div", { class: "scrollable" }, content);
  const mark = () => {
    if (frame.scrollWidth > frame.clientWidth) frame.tabIndex = 0;
    else frame.removeAttribute("tabindex");
  };
  // The mark changes the frame's size, which an observer must not do itself.
  new ResizeObserver(() => requestAnimationFrame(mark)).observe(frame);
  return frame;
}

/** A formula or the like, in the middle of a line of its own. */
export function display(content: HTMLElement): HTMLElement {
  return html("div", { class: "display" }, scrollable(content));
}
