/** The page: joins the box and the address to the solver, and shows what comes back. */

import { fromFragment, toFragment } from "./address.ts";
import { onOneLine } from "./line.ts";
import type { Answer, Failed, News, Outcome, Posed, Request } from "./protocol.ts";
import { Solver } from "./solver.ts";
import { copySelection } from "./view/copy.ts";
import { find, html } from "./view/dom.ts";
import { outcomeView, unfinishedView } from "./view/outcome.ts";
import { progressView } from "./view/progress.ts";

// `boot.ts` tells the visitor.
if (!("MathMLElement" in window)) throw new Error("this browser is too old");

const form = find("form", HTMLFormElement);
const box = find("#line", HTMLInputElement);
const welcome = find("#welcome", HTMLElement);
const result = find("#result", HTMLElement);
const announcer = find("#announcer", HTMLElement);
const solver = new Solver();

/** Counts the lines that were shown, so that a late answer cannot replace a newer one. */
let turn = 0;

/** Makes a request. If it takes a while, `showProgress` is given a bar to put on the page. */
async function ask(
  request: Request,
  showProgress: (bar: HTMLElement) => void,
  listen?: (news: News) => void,
): Promise<Outcome> {
  const PATIENCE = 500;
  const bar = progressView(() => solver.stop());
  const timer = setTimeout(() => {
    showProgress(bar.element);
    announcer.textContent = "Working. Escape stops.";
  }, PATIENCE);
  const outcome = await solver.run(request, (news) =>
    news.type === "progress" ? bar.update(news.progress) : listen?.(news),
  );
  clearTimeout(timer);
  if (bar.element.contains(document.activeElement)) box.focus({ preventScroll: true });
  bar.remove();
  return outcome;
}

async function show(line: string): Promise<void> {
  const thisTurn = ++turn;
  const isEmpty = line.trim() === "";
  document.title = isEmpty ? "Cornacchia" : `${line.slice(0, 80)} · Cornacchia`;
  announcer.textContent = "";
  if (!isEmpty && document.activeElement?.matches("main a")) result.focus({ preventScroll: true });
  welcome.hidden = !isEmpty;
  result.replaceChildren();
  result.ariaBusy = String(!isEmpty);
  if (isEmpty) return solver.stop();

  let posed: Posed | undefined;
  const results: (Answer | Failed)[] = [];
  const isUnfinished = () => results.length < (posed?.statements.length ?? 0);
  const sofar = html("div", {});
  const refresh = () =>
    sofar.isConnected && sofar.replaceChildren(...unfinishedView(posed, results));
  const showProgress = (bar: HTMLElement) => {
    result.replaceChildren(sofar, bar);
    refresh();
  };
  const listen = (news: News) => {
    if (news.type === "posed") posed = news.posed;
    if (news.type === "answer") results.push(news.answer);
    refresh();
  };
  // A problem that fails takes its worker with it, and a new one goes on with the next.
  let outcome: Outcome | undefined;
  do {
    if (outcome?.type !== "failed" || outcome.cause !== "stopped") {
      outcome = await ask({ line, wanted: results.length }, showProgress, listen);
    }
    if (turn !== thisTurn) return;
    if (outcome.type === "failed" && isUnfinished()) results.push(outcome);
  } while (isUnfinished());

  const working = (place: HTMLElement) =>
    ask({ line, wanted: "working" }, (bar) => place.replaceChildren(bar));
  result.replaceChildren(...outcomeView(outcome, posed, results, working));
  result.ariaBusy = "false";
  announcer.textContent = result.querySelector(".verdict")?.textContent ?? "";
}

function showAddress(): void {
  box.value = fromFragment(location.hash);
  void show(box.value);
}

function showBox(): void {
  const line = box.value.trim();
  try {
    if (line !== fromFragment(location.hash)) history.pushState(null, "", toFragment(line));
  } catch {
    // The line is longer than this browser's addresses, and is answered all the same.
  }
  void show(line);
}

form.addEventListener("submit", showBox);
box.addEventListener("paste", (event) => {
  const text = event.clipboardData?.getData("text/plain").trim() ?? "";
  if (!/[\r\n]/.test(text)) return;
  event.preventDefault();
  box.setRangeText(onOneLine(text), box.selectionStart ?? 0, box.selectionEnd ?? 0, "end");
});
addEventListener("hashchange", showAddress);
addEventListener("click", ({ target }) => {
  // A link to the problem at hand changes no address, and asks again.
  const link = target instanceof Element ? target.closest("a[href^='#']") : null;
  if (link instanceof HTMLAnchorElement && link.hash === location.hash) showAddress();
});
addEventListener("keydown", ({ key }) => key === "Escape" && solver.stop());
document.addEventListener("copy", copySelection);

const { dataset } = document.documentElement;
const wasEntered = dataset.boot === "entered";
dataset.boot = "started";
solver.prepare();
// Without a problem in the address, the box keeps whatever has been typed by now.
if (wasEntered) showBox();
else if (location.hash) showAddress();
else box.focus();
