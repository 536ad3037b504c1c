/** Writes lines for the box, and reads the one value of a line that is not the solver's. */

import type { Options, Posed } from "./protocol.ts";

/** The box cannot hold a line break, and `src/line.rs` reads this mark as one. */
export function onOneLine(text: string): string {
  return text.replace(/\s*[\r\n]\s*/g, " ↵ ");
}

/** The seconds of `--timeout`: infinite without it, and NaN if it is no number. */
export function secondsOf({ timeout }: Options): number {
  return !timeout || /^\+?inf(inity)?$/i.test(timeout) ? Number.POSITIVE_INFINITY : Number(timeout);
}

/** The line of the first problem, with some `changes` to its options, or with other arguments. */
export function lineOf(
  { command, options, statements }: Posed,
  changes: Options,
  texts = statements[0]?.arguments ?? [],
): string {
  const isBare = command === "equation" && texts.length === 1 && /^(?!.*--).*=/s.test(`${texts}`);
  const words = isBare ? texts : [command, ...texts.map((it) => (/\s/.test(it) ? `'${it}'` : it))];
  const flags = Object.entries({ ...options, ...changes }).flatMap(([name, value]) => {
    if (value === null || value === false) return [];
    return value === true ? [`--${name}`] : [`--${name} ${value}`];
  });
  return onOneLine([...words, ...flags].join(" "));
}
