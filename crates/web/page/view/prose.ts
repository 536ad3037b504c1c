/** Sets the sentences that the solver and the page write. */

import { type Child, html } from "./dom.ts";
import { isLong, numberView } from "./number.ts";

/** An exponent, an index, or a letter that stands alone and is not the article. */
const MATHEMATICS =
  /(\^(?:−?(?:\d+|\p{L})|\([^()]*\))|_(?:\d+|[a-zν](?:[+−-]\d)?)|(?<![\p{L}'’])(?!(?<!\S)[aA] (?!and |or )[a-z]{2})[a-zA-Zα-ω](?!\p{L}))/u;

/** The name of a column, such as `x_1`. Screen readers take it as a header only if it is text. */
export function heading(name: string): HTMLElement {
  return html("span", {}, ...prose(name));
}

/** A sentence with its exponents raised, its indices lowered and its single letters slanted. */
export function prose(text: string): Child[] {
  const plain = text
    .replace(/(?<=[\d)]) ?\* ?(?=[\d(])/g, " · ")
    .replace(/(?<=\w)\*(?=[A-Za-z])/g, "\u200a")
    .replace(/(?<![\w-])-(?=[\d\s(]|\p{L}\b)/gu, "−")
    .replaceAll("<=", "≤")
    .replaceAll(">=", "≥")
    .replaceAll("...", "…");
  return plain.split(MATHEMATICS).map((piece, i) => {
    if (i % 2 === 0) return piece;
    if (piece.startsWith("^")) return html("sup", {}, ...prose(piece.slice(1)));
    if (piece.startsWith("_")) return html("sub", {}, ...prose(piece.slice(1)));
    return html("var", {}, piece);
  });
}

/** The same, with its long numbers shortened and each condition on one line. */
export function shortProse(text: string): Child[] {
  // Short numbers stay in their pieces, since they may be exponents.
  const pieces = text.replace(/ ([-+<>]=?) /g, "\u00a0$1\u00a0").split(/(-?\d{20,})/);
  return pieces.flatMap((it, i) => (i % 2 === 1 && isLong(it) ? numberView(it) : prose(it)));
}
