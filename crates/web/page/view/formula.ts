/** Sets a formula that the solver has read or written, with the precedence that its parser has. */

import { copiedAs } from "./copy.ts";
import { html, mathml } from "./dom.ts";
import { isLong, longView } from "./number.ts";

const SIGNS: Record<string, string> = { "-": "−", "<=": "≤", ">=": "≥", "==": "=", "*": "·" };
const INVISIBLE_TIMES = "\u2062";
/** A line may break before each of these. */
const BREAKS = new Set([..."+−=≡<>≤≥·↦"]);

/** Each token keeps the space before it, for copying. */
const TOKEN = /\s*(?:in [a-z -]*integers|\d+(?:\.\d+)?|\\?sqrt|\\frac|mod|\*\*|[<>=]=|\S)/g;
const WORDS = /sqrt(?=\()|\\(?:sqrt|frac)(?=\{)|mod|in [a-z -]*integers/g;
/** Spellings that are not set, such as `1e9`, `0x1f`, `1 000`, `1<<9` and `pow(2, 9)`. */
const UNUSUAL =
  /[^\w\s+\-*/^(){}=<>≤≥≡↦∈ℤ,!#…√.]|[a-z]{4}|pow|<<|\de|\b0[xob]|[\d}][\s,_]*\b\d|\d_/i;
const MOST_TOKENS = 2000;
/** The characters that are shown of a formula that is not set. */
const LONGEST_TEXT = 300;

/**
 * A formula such as `x^2 + 5*y^2 = 9` in MathML. Browsers do not break a `math` element across
 * lines, so each term gets its own.
 */
export function formula(text: string): HTMLElement {
  const tokens = text.replace(/(?<=∈) *\{? *Z *\}?/g, " ℤ").match(TOKEN) ?? [];
  if (tokens.length > MOST_TOKENS || UNUSUAL.test(text.replace(WORDS, "√").replaceAll(", ", "="))) {
    const shown = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
    return copiedAs(text, html("code", {}, shown));
  }
  const terms: Element[][] = [[]];
  for (const element of new Setter(tokens).row()) {
    if (element.localName === "mo" && BREAKS.has(element.textContent)) terms.push([]);
    terms.at(-1)?.push(element);
    if (element.textContent === ",") terms.push([]);
  }
  const pieces = terms.flatMap((term) => [mathml("math", {}, ...term), html("wbr", {})]);
  return html("span", { class: "formula" }, ...pieces);
}

const startsOperand = (token: string) => /^[\w({…√ℤ\\]/.test(token);

class Setter {
  #at = 0;

  constructor(readonly tokens: string[]) {}

  /** Operands and the operators between them, up to a closing bracket. */
  row(): Element[] {
    const elements: Element[] = [];
    while (this.#next() !== "" && !")}".includes(this.#next())) {
      const start = this.#at;
      const follows = (elements.at(-1)?.localName ?? "mo") !== "mo";
      const element = follows && !startsOperand(this.#next()) ? this.#operator() : this.#quotient();
      elements.push(copiedAs(this.tokens.slice(start, this.#at).join(""), element));
    }
    return elements;
  }

  #next(): string {
    return this.tokens[this.#at]?.trim() ?? "";
  }

  #take(): string {
    const token = this.#next();
    this.#at++;
    return token;
  }

  #eat(...tokens: string[]): boolean {
    return tokens.includes(this.#next()) && this.#take() !== "";
  }

  #operator(): Element {
    const token = this.#take();
    if (token === "*" && /^[a-z(]/i.test(this.#next())) return mathml("mo", {}, INVISIBLE_TIMES);
    const spacing = token === "," ? { lspace: "0", rspace: "0.4em" } : {};
    return mathml("mo", { form: "infix", ...spacing }, SIGNS[token] ?? token);
  }

  #signed(operand: () => Element): Element {
    if (!["+", "-"].includes(this.#next())) return operand();
    const sign = this.#take();
    const prefix = mathml("mo", { form: "prefix" }, SIGNS[sign] ?? sign);
    return mathml("mrow", {}, prefix, this.#signed(operand));
  }

  #quotient(): Element {
    return this.#signed(() => {
      let element = this.#power();
      while (this.#eat("/")) element = fraction(element, this.#argument());
      return element;
    });
  }

  #argument(): Element {
    return bare(this.#signed(() => this.#power()));
  }

  #power(): Element {
    let base = this.#atom();
    if (this.#eat("_")) base = mathml("msub", {}, base, bare(this.#atom()));
    if (["!", "#"].includes(this.#next())) {
      base = mathml("mrow", {}, base, mathml("mtext", {}, this.#take()));
    }
    if (!this.#eat("^", "**")) return base;
    if (base.localName === "msub") return mathml("msubsup", {}, ...base.children, this.#argument());
    return mathml(
      "msup",
      {},
      base.localName === "mfrac" ? bracket([base]) : base,
      this.#argument(),
    );
  }

  #atom(): Element {
    const token = this.#take();
    if (isLong(token)) return mathml("mtext", {}, longView(token, html("span", {})));
    if (/^\d/.test(token)) return mathml("mn", {}, token);
    if (token.endsWith("integers") || token === "ℤ") return mathml("mtext", {}, token);
    switch (token) {
      case "(":
      case "{": {
        const kind = this.#next() === "mod" ? "modulus" : "bracket";
        const inner = this.row();
        this.#take();
        return bracket(inner, kind);
      }
      case "√":
        return mathml("msqrt", {}, this.#argument());
      case "sqrt":
      case "\\sqrt":
        return mathml("msqrt", {}, bare(this.#atom()));
      case "\\frac":
        return fraction(this.#atom(), this.#atom());
      case "mod":
        return mathml("mo", { lspace: "0.2em", rspace: "0.3em" }, "mod");
      default:
        // The style sheet slants it, with the text's own italic in place of a mathematical font's.
        return mathml("mi", { mathvariant: "normal" }, token);
    }
  }
}

function bracket(inner: Element[], kind = "bracket"): Element {
  const fence = (sign: string) => mathml("mo", { stretchy: "false" }, sign);
  return mathml("mrow", { class: kind }, fence("("), ...inner, fence(")"));
}

/** Without the brackets that its place makes needless. */
function bare(element: Element): Element {
  if (!element.classList.contains("bracket")) return element;
  return mathml("mrow", {}, ...[...element.children].slice(1, -1));
}

function fraction(numerator: Element, denominator: Element): Element {
  return mathml("mfrac", { displaystyle: "true" }, bare(numerator), bare(denominator));
}
