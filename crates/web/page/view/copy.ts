/** What a selection puts on the clipboard: whole numbers, and formulas as the box reads them. */

/** Elements that are copied whole or not at all, with their text. */
const wholes = new WeakMap<Element, string>();

/** What stands around the text of some elements. The first that matches counts. */
const MARKS: [selector: string, before: string, after: string][] = [
  ["sup", "^", ""],
  ["sub", "_", ""],
  [".period", "(", ")"],
  [":is(td, th):not(:last-child)", "", "\t"],
  ["tr, p, li, h1, h2, figure, .display, .statement, .line", "", "\n"],
];
const SKIPPED = ".plot, [hidden], #announcer, #notice, details:not([open]) > div";
const NUMBER = /[−-]?\d+(?:(?:[,.]|…|\.\.\.)\d+)*/g;

export function copiedAs<E extends Element>(text: string, element: E): E {
  wholes.set(element, text);
  return element;
}

export function copySelection(event: ClipboardEvent): void {
  const selection = getSelection();
  if (!selection || selection.isCollapsed || event.target instanceof HTMLInputElement) return;
  // Firefox has a range for each selected cell.
  const ranges = Array.from({ length: selection.rangeCount }, (_, i) => selection.getRangeAt(i));
  const text = ranges.map((range) => textOf(document.body, range)).join("");
  const plain = text.replaceAll("−", "-").replaceAll("·", "*").replaceAll("\u200a", " ");
  event.clipboardData?.setData("text/plain", plain.trim());
  event.preventDefault();
}

function textOf(node: Node, range: Range): string {
  if (!range.intersectsNode(node)) return "";
  if (node instanceof Text) return selectedPart(node, range);
  if (!(node instanceof Element) || node.matches(SKIPPED)) return "";
  const inner = [...node.childNodes].map((child) => textOf(child, range)).join("");
  if (inner === "") return "";
  const [, before = "", after = ""] = MARKS.find(([selector]) => node.matches(selector)) ?? [];
  return before + (wholes.get(node) ?? inner) + after;
}

/** With the rest of any number that the selection cuts. */
function selectedPart(node: Text, range: Range): string {
  let start = node === range.startContainer ? range.startOffset : 0;
  let end = node === range.endContainer ? range.endOffset : node.length;
  if (start === end) return "";
  for (const { index, 0: number } of node.data.matchAll(NUMBER)) {
    if (index >= end || index + number.length <= start) continue;
    [start, end] = [Math.min(start, index), Math.max(end, index + number.length)];
  }
  return node.data.slice(start, end);
}
