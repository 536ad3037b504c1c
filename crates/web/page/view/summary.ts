/** The sentence that says what an answer is. It names each restriction, and calls no part the whole. */

import type { Answer, CommandRecord, Options, Posed } from "../protocol.ts";
import { counted, grouped } from "./number.ts";

/** A sentence, and the changes of options that ask for what it leaves out, by their labels. */
export type Summary = [text: string, further?: Record<string, Options | false>];

/** How many are listed when more are asked for, at least. */
const MORE = 10;

/** The conditions that were typed, and those of the options. */
export function conditionsOf({ command, options }: Posed, record: CommandRecord): string[] {
  const { positive, within, from } = options;
  if (command === "squares") return positive ? ["no square 0"] : [];
  if (command === "values") {
    return [from && `n >= ${from}`, within && `n <= ${within}`].filter(
      (it) => typeof it === "string",
    );
  }
  const names = record.unknowns ?? (command === "pell" ? ["x"] : ["x", "y"]);
  const [curve = "", ...typed] = record.equation?.split(", ") ?? [];
  const [, modulus] = curve.match(/\(mod (\d+)\)/) ?? [];
  const sizes = names.map((name) => `|${name}|`);
  return [
    ...(modulus ? [`0 <= ${names[0]} < ${modulus}`] : []),
    ...typed.filter((condition) => !condition.includes("!=")),
    ...(positive ? [`${names.join(", ")} > 0`] : []),
    ...(within ? [`${sizes.join(", ")} <= ${within}`] : []),
  ];
}

/** Such as "primitive solution" or its plural, and " with x, y ≥ 0". */
function subject(posed: Posed, record: CommandRecord): [noun: string, restriction: string] {
  const { command, options } = posed;
  const noun = { sqrt: "root", squares: "way", values: "value" }[command] ?? "solution";
  const adjectives = {
    primitive: options.primitive,
    rational: options.rational,
    prime: options.primes,
    positive: command === "pell" ? !options.count : command === "values" && !options.primes,
  };
  const kind = Object.entries(adjectives).flatMap(([word, applies]) => (applies ? [word] : []));
  const conditions = conditionsOf(posed, record);
  if (command === "solve" && !options.signed) conditions.push("x, y >= 0");
  return [
    [...kind, noun].join(" "),
    (conditions.length > 0 ? ` with ${conditions.join(" and ")}` : "") +
      (options["assume-prime"] ? ", if the last number is prime" : ""),
  ];
}

/** What has been proved not to exist. */
export function absence(posed: Posed, record: CommandRecord): string {
  // For these two, there is none of any sign unless a bound is to blame.
  const options = { ...posed.options, signed: true, count: !posed.options.within };
  return `No ${subject({ ...posed, options }, record)
    .join("")
    .replace(/^way/, "solution")}.`;
}

export function summary(posed: Posed, answer: Answer): Summary {
  const { command, options } = posed;
  const { record, lengths, isCut } = answer;
  if (record.factors) return factorsSummary(record.factors, lengths.factors);
  if (command === "contfrac") return fractionSummary(posed, answer);
  if (record.count !== undefined) return countSummary(record.count, posed, answer);

  const [noun, restriction] = subject(posed, record);
  const count = lengths.solutions + lengths.roots + lengths.values + lengths.ways;
  const first = (word: string) =>
    count === 1 ? `The ${word} ${noun}` : `The ${grouped(count)} ${word} ${noun}s`;
  const More = { limit: `${Math.max(2 * count, MORE)}` };
  const whole = `${counted(count, noun)}${restriction}`;
  if (options.rational) return ["One rational solution, of infinitely many."];
  if (answer.families.some((family) => "forms" in family)) {
    const primitive = !options.primitive && { primitive: true, positive: true };
    return [`Infinitely many ${noun}s.`, { "The positive primitive ones": primitive }];
  }
  if (lengths.families > 0) {
    const others = count > 0 ? ` and ${counted(count, "other")}` : "";
    return [
      `Infinitely many solutions: ${counted(lengths.families, "family", "families")}${others}.`,
    ];
  }
  if (command === "pell" && !options.within) {
    const rule = isCut && { limit: null };
    return [`${first("smallest")}, of infinitely many.`, { More, "The rule for all": rule }];
  }
  if (command === "squares") {
    const every = { "Every way": { all: true, limit: null } };
    if (isCut) return [`${grouped(count)} of the ways${restriction}.`, { More, ...every }];
    if (!options.all && !options.limit) return [`One way${restriction}.`, every];
    return [`${whole}, apart from order and sign.`];
  }
  if (["pell", "equation", "values"].includes(command)) {
    if (record.more) return [`${first("smallest")}${restriction}. There are more.`, { More }];
    if (isCut) return [`${first("smallest")}${restriction}.`, { More }];
    return [`${whole}.`, { "Without the bound": Boolean(options.within) && { within: null } }];
  }
  if (isCut) return [`${grouped(count)} of the ${noun}s${restriction}.`, { All: { limit: null } }];
  return [
    `${whole}.`,
    { "Every sign": command === "solve" && !options.signed && { signed: true } },
  ];
}

function countSummary(count: string, posed: Posed, { record, isCut }: Answer): Summary {
  const { command, options } = posed;
  const [noun, restriction] = subject(posed, record);
  const further = { "List them": { count: false, all: command === "squares" } };
  if (count === "infinite") return [`There are infinitely many ${noun}s${restriction}.`, further];
  if (command === "pell") {
    const classes = count === "1" ? "1 class" : `${count} classes`;
    return [`Infinitely many ${noun}s, in ${classes}.`, further];
  }
  const [verb, plural] = count === "1" ? ["is", ""] : ["are", "s"];
  const text = `There ${verb} ${isCut ? "at least " : ""}${count} ${noun}${plural}${restriction}`;
  if (isCut) return [`${text}.`, { "Count them all": { limit: null } }];
  if (command !== "squares") return [`${text}.`, further];
  if (options.signed) return [`${text}, counting every order and sign.`];
  return [`${text}, apart from order and sign.`, further];
}

function fractionSummary({ statements }: Posed, { record, lengths, isCut }: Answer): Summary {
  if (record.count === "0") return ["It is rational, and so has no period."];
  if (record.count) return [`The period has length ${record.count}.`];
  const quotients = counted(lengths.quotients, "partial quotient");
  if (isCut && !statements[0]?.isWholeFraction) {
    return [`The first ${quotients.replace(/^1 /, "")}.`, { All: { limit: null } }];
  }
  if (lengths.period === 0) return [`${quotients}.`];
  const start = lengths.quotients > 0 ? `, after ${quotients}` : "";
  return [`A period of length ${grouped(lengths.period)}${start}.`];
}

function factorsSummary(factors: [string, number][], total: number): Summary {
  const primes = total - (factors[0]?.[0] === "-1" ? 1 : 0);
  if (primes === 0) return ["It has no prime factors."];
  if (total === 1 && factors[0]?.[1] === 1) return ["It is prime."];
  const isSquarefree = total === factors.length && factors.every(([, power]) => power === 1);
  return [`${counted(primes, isSquarefree ? "prime factor" : "distinct prime factor")}.`];
}
