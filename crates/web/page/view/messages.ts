/** Reasons and failures, in words that can be followed on the page. */

import { fromFragment } from "../address.ts";
import type { Failed, Posed } from "../protocol.ts";
import { type Child, html } from "./dom.ts";
import { problemLink } from "./links.ts";

/** The options with which each command gives a smaller answer. */
const SMALLER: Record<string, string> = {
  equation: "--limit, --within or --count",
  pell: "--limit, --within or --count",
  values: "--limit, --within or --count",
  factor: "",
};

/**
 * A reason of the solver's as a sentence, with a capital unless it starts with a symbol. A command
 * that it advises becomes a link. Unless `set` is given it stays plain, as it may quote the visitor.
 */
export function reasonView(reason: string, set = (text: string): Child[] => [text]): Child[] {
  const text = reason.replace(/^(?:a(?= [a-z]{2})|[a-z](?=[a-z]+ ))/, (it) => it.toUpperCase());
  const quoted = text.replace(/(?<= use): (cornacchia .+)$/, " `$1`");
  return `${quoted}.`.split(/`([^`]+)`/).flatMap((piece, i) => {
    if (i % 2 === 0) return set(piece);
    const line = piece.replace(/^cornacchia /, "");
    return line === piece ? html("code", {}, line) : problemLink(line);
  });
}

export function failureView(
  { cause, detail = "" }: Failed,
  posed: Posed | undefined,
): [status: "stopped" | "gave-up" | "error", words: Child[]] {
  const smaller = posed && (SMALLER[posed.command] ?? "--limit or --count");
  const askLess = smaller ? ` Ask for less, with ${smaller}.` : "";
  const again = (label: string) => problemLink(fromFragment(location.hash), label);
  switch (cause) {
    case "stopped":
      return ["stopped", ["Nothing has been proved. ", again("Start again")]];
    case "deadline":
      return ["gave-up", ["The deadline passed; try a longer --timeout."]];
    case "too-long":
      return ["gave-up", [`The answer is longer than ${detail}, too long for a page.${askLess}`]];
    case "memory":
      return ["gave-up", [`This needs more memory than a page may use.${askLess}`]];
    case "not-loaded":
      return ["error", [`The solver could not be loaded. ${detail} `, again("Try again")]];
    case "died":
      return ["error", [`The solver died, and a new one will take the next problem. (${detail})`]];
  }
}
