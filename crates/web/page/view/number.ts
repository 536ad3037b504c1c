/** Integers on the page. A long one shows its ends and its length, and copies whole. */

import { copiedAs } from "./copy.ts";
import { type Child, html } from "./dom.ts";

/** The most digits that are shown whole, and how many of a longer number show at each end. */
const LONGEST = 40;
const ENDS = 10;
/** A number with more digits is set smaller, so that two fit side by side. */
const WIDE = 30;

export function isLong(integer: string): boolean {
  return integer.replace("-", "").length > LONGEST;
}

/** With a true minus sign. */
export function signed(integer: string): string {
  return integer.replace("-", "−");
}

/** As plain text, with only `ends` digits at each end and its length, if that is shorter. */
export function abridged(integer: string, ends: number): string {
  const isShort = integer.length <= 2 * ends + lengthOf(integer).length + 2;
  return isShort ? signed(integer) : `${endsOf(integer, ends)} ${lengthOf(integer)}`;
}

function endsOf(integer: string, ends: number): string {
  const start = integer.slice(0, integer.startsWith("-") ? ends + 1 : ends);
  return `${signed(start)}…${integer.slice(-ends)}`;
}

function lengthOf(integer: string): string {
  return `(${counted(integer.replace("-", "").length, "digit")})`;
}

/** `1,024`. The first call of `toLocaleString` takes longer than most answers do. */
export function grouped(count: number): string {
  return `${count}`.replace(/\B(?=(\d{3})+$)/g, ",");
}

/** `1 root`, `1,024 roots`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

export function numberView(integer: string): Child {
  if (isLong(integer)) return longView(integer, html("button", { type: "button" }));
  return integer.length > WIDE ? html("span", { class: "wide" }, signed(integer)) : signed(integer);
}

/** Makes `button` show a long integer. A formula may hold no control, and passes a plain element. */
export function longView(integer: string, button: HTMLElement): HTMLElement {
  const length = lengthOf(integer);
  const note = html("small", { "aria-live": "polite" }, length);
  Object.assign(button, { className: "long", title: "Copy the whole number" });
  button.append(endsOf(integer, ENDS), " ", note);
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(integer);
      note.textContent = "(copied)";
      setTimeout(() => note.replaceChildren(length), 1500);
    } catch {
      // A page that is not served over HTTPS has no clipboard, so the visitor must do the copying.
      const whole = html("span", { class: "whole" }, integer);
      button.replaceWith(whole);
      getSelection()?.selectAllChildren(whole);
    }
  });
  return copiedAs(integer, button);
}
