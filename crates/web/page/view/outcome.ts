/** All that the page shows for a line: each problem with its verdict, and what goes with it. */

import { lineOf } from "../line.ts";
import type { Answer, Extras, Failed, Outcome, Posed, Statement } from "../protocol.ts";
import { type Child, html } from "./dom.ts";
import { formula } from "./formula.ts";
import { helpView } from "./help.ts";
import { problemLink } from "./links.ts";
import { failureView, reasonView } from "./messages.ts";
import { pictureView } from "./picture.ts";
import { prose, shortProse } from "./prose.ts";
import { contentView } from "./solved.ts";
import { absence, summary } from "./summary.ts";
import { scrollable } from "./table.ts";
import { paragraphsView } from "./working.ts";

const VERDICTS = {
  solved: "Solved.",
  "gave-up": "Gave up.",
  invalid: "Invalid.",
  stopped: "Stopped.",
  error: "Something went wrong.",
};

/** How one problem of a line has ended. */
type Result = Answer | Failed;

/** Asks for the working, and shows its progress in `place`. */
type Working = (place: HTMLElement) => Promise<Outcome>;

/** The address of the last download, which holds its memory until it is revoked. */
let download = "";

/** The problems that have ended, and the heading of the next. */
export function unfinishedView(posed: Posed | undefined, results: Result[]): Child[] {
  if (!posed) return [];
  const views = results.map((result, i) => resultView(result, posed, i));
  return [...views, headingView(posed.statements[results.length])];
}

export function outcomeView(
  outcome: Outcome,
  posed: Posed | undefined,
  results: Result[],
  working: Working,
): Child[] {
  URL.revokeObjectURL(download);
  if (outcome.type === "help") return helpView();
  if (outcome.type === "mistake") {
    const words = [...reasonView(outcome.text), " ", problemLink("help", "Help")];
    return [article("invalid", null, [VERDICTS.invalid], words)];
  }
  if (!posed) return outcome.type === "failed" ? [failedView(outcome, null)] : [];

  const hasCurve = Boolean(posed.statements[0]?.curve);
  const extras: Extras =
    outcome.type === "answered"
      ? outcome.extras
      : { figure: hasCurve ? "failed" : null, positive: null };
  const views = results.map((result, i) => resultView(result, posed, i, extras));
  const answers = results.filter((result) => "record" in result);
  if (answers.length === 0) return views;

  const records = results.map((result, i) =>
    "record" in result
      ? result.json
      : `${JSON.stringify({ status: "gave-up", line: i + 1, reason: result.cause })}\n`,
  );
  download = URL.createObjectURL(new Blob(records, { type: "application/json" }));
  const link = html("a", { href: download, download: "answer.json" }, "Download as JSON");
  const remarks = new Set(answers.flatMap(({ remarks }) => remarks));
  const isSettled = answers.every(({ record }) => ["solved", "none"].includes(record.status));
  return [
    ...views,
    ...[...remarks].map((remark) => html("p", { class: "note" }, ...reasonView(remark))),
    posed.hasWorking && isSettled ? workingView(working, posed) : "",
    html("p", { class: "download" }, link),
  ];
}

function headingView(statement: Statement | null | undefined): Child {
  if (!statement) return "";
  return html("div", { class: "statement" }, scrollable(formula(statement.heading)));
}

function article(
  status: string,
  statement: Statement | null | undefined,
  verdict: Child[],
  words: Child[],
  ...rest: Child[]
): HTMLElement {
  const sentence = html("p", { class: "verdict" }, html("strong", {}, ...verdict), " ", ...words);
  return html("article", { "data-status": status }, headingView(statement), sentence, ...rest);
}

function failedView(failed: Failed, statement: Statement | null | undefined, posed?: Posed) {
  const [status, words] = failureView(failed, posed);
  return article(status, statement, [VERDICTS[status]], words);
}

function resultView(result: Result, posed: Posed, index: number, extras?: Extras): HTMLElement {
  const statement = posed.statements[index];
  if (!("record" in result)) return failedView(result, statement, posed);
  const { record } = result;
  const { status, reason = "" } = record;
  const { figure = null, positive = null } = extras ?? {};
  // A list that the budget has cut short is still shown.
  const { main = [], after = [] } = statement
    ? contentView(result, statement, posed, positive)
    : {};
  const body = html(
    "div",
    { class: "body" },
    main.length > 0 ? html("div", { class: "main" }, ...main) : "",
    figure ? pictureView(figure, posed, record) : "",
  );
  const verdict = status === "none" ? shortProse(absence(posed, record)) : [VERDICTS[status]];
  const words =
    status === "solved"
      ? summaryView(posed, result)
      : reasonView(reason, status === "none" ? prose : undefined);
  const readings = result.readings.map((texts) =>
    html("p", { class: "reading" }, problemLink(lineOf(posed, {}, texts))),
  );
  return article(status, statement, verdict, words, ...readings, body, ...after);
}

function summaryView(posed: Posed, answer: Answer): Child[] {
  const [text, further = {}] = summary(posed, answer);
  const links = Object.entries(further).flatMap(([label, changes]) =>
    changes ? [problemLink(lineOf(posed, changes), label)] : [],
  );
  return [...shortProse(text), ...links.flatMap((link) => [" ", link])];
}

/** The working, folded away. It may cost as much as the answer, so it is found on unfolding. */
function workingView(working: Working, posed: Posed): HTMLElement {
  const place = html("div", { class: "working" });
  const details = html("details", {}, html("summary", {}, "The working"), place);
  let isAsked = false;
  details.addEventListener("toggle", async () => {
    if (!details.open || isAsked) return;
    isAsked = true;
    const outcome = await working(place);
    if (outcome.type === "working") {
      place.replaceChildren(...paragraphsView(outcome.paragraphs));
    } else if (outcome.type === "failed") {
      isAsked = false;
      if (outcome.cause === "stopped") details.open = false;
      else place.replaceChildren(html("p", {}, ...failureView(outcome, posed)[1]));
    }
  });
  return details;
}
