/**
 * Runs before the page is shown, in old browsers too, and covers for `main.ts` until that has
 * started. It keeps an early Enter, and says why if the start never comes.
 */

const { dataset } = document.documentElement;
dataset.boot = "waiting";

function tell(text: string): void {
  const result = document.getElementById("result");
  if (result) result.textContent = text;
}

let cause = "This browser is too old. The page needs Chrome 109, Firefox 115 or Safari 16.4.";
addEventListener(
  "error",
  ({ target }) => {
    if (target instanceof HTMLScriptElement) cause = "The page’s script did not load. Reload it.";
  },
  true,
);

addEventListener("submit", (event) => {
  event.preventDefault();
  if (dataset.boot !== "waiting" && dataset.boot !== "entered") return;
  dataset.boot = "entered";
  tell("Loading the solver…");
});

// This comes after the deferred scripts, whether they ran or not.
addEventListener("DOMContentLoaded", () => {
  if (dataset.boot === "started") return;
  dataset.boot = "failed";
  document.getElementById("welcome")?.setAttribute("hidden", "");
  tell(cause);
});

export {};
