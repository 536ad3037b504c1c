/** The help, which is a template of index.html. Each of its examples becomes a link. */

import { type Child, find } from "./dom.ts";
import { problemLink } from "./links.ts";

export function helpView(): Child[] {
  const help = document.importNode(find("#manual", HTMLTemplateElement).content, true);
  for (const example of help.querySelectorAll("dt > code")) {
    example.replaceWith(problemLink(example.textContent));
  }
  return [help];
}
