// Solve, Repair and Stop, with a solve's progress and how it ended.

import { button } from "../controls.js";
import { byId, fill, h } from "../dom.js";
import { icon } from "../icons.js";
import { request, settled, succeeds } from "../session.js";
import { select, state, subscribe } from "../state.js";
import { toast } from "../toast.js";
import { questionIsUnsent } from "./question.js";
import { showTab } from "./tabs.js";

/** The last outcome that this tab has shown. */
let told = "";
let dismissed = "";

/** @param {"solve" | "repair"} kind */
async function start(kind) {
  await settled();
  if (!questionIsUnsent()) return succeeds(request(kind));
  showTab("question");
  return toast("Put the question right first.", "warning");
}

const progress = h("progress", { "aria-label": "Time used" });
const progressText = h("span", { id: "progress-text" });
// It is made once: a button that is replaced between press and release is not clicked.
const running = h("div", { class: "banner working" }, progress, progressText);
const stop = button("Stop", () => succeeds(request("stop")), {
  icon: "stop",
  class: "primary",
  title: "Keep the best so far",
});
const repair = button("Repair", () => start("repair"), {
  title: "Make it valid with the fewest moves",
});
const solve = button("Solve", () => start("solve"), {
  icon: "solve",
  class: "primary",
  title: "Balance all that is not locked",
});

function drawBanner() {
  const { solving, outcome } = state.view.status;
  if (solving) {
    progressText.textContent = `${solving.text} (${solving.elapsed.toFixed(1)} s)`;
    if (solving.limit) progress.value = solving.elapsed / solving.limit;
    else progress.removeAttribute("value");
    return running.isConnected || fill(byId("banner"), running);
  }
  if (!outcome || outcome.answered || outcome.serial === dismissed) return fill(byId("banner"));
  const close = () => {
    dismissed = outcome.serial;
    select({});
    drawBanner();
  };
  return fill(
    byId("banner"),
    h(
      "div",
      { class: "banner bad", role: "alert" },
      icon("warning"),
      h("span", {}, outcome.message),
      outcome.ids.length > 0 && button("Show the tasks", () => select({ lit: outcome.ids })),
      button("Close", close, { icon: "cross", bare: true }),
    ),
  );
}

function draw() {
  const { solving, outcome } = state.view.status;
  const focused = document.activeElement;
  solve.hidden = repair.disabled = !!solving;
  stop.hidden = !solving;
  if (focused === (solving ? solve : stop)) (solving ? stop : solve).focus();
  drawBanner();
  if (!outcome || outcome.serial === told) return;
  told = outcome.serial;
  if (outcome.answered) toast(outcome.message);
  else if (outcome.ids.length) select({ lit: outcome.ids });
}

export function startSolving() {
  fill(byId("solving"), repair, solve, stop);
  subscribe(["status"], draw);
}
