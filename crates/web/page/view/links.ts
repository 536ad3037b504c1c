/** Links that put another problem into the box. */

import { toFragment } from "../address.ts";
import { html } from "./dom.ts";

/** A link to `line`, which shows the line itself unless it has a `label`. */
export function problemLink(line: string, label?: string): HTMLElement {
  const href = toFragment(line);
  return label
    ? html("a", { href, class: "further" }, label)
    : html("a", { href }, html("code", {}, line));
}
