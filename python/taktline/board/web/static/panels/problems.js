// What the balance breaks, in the words of `check`.

import { byId, fill, h } from "../dom.js";
import { counted, sentence } from "../format.js";
import { icon } from "../icons.js";
import { select, state, subscribe } from "../state.js";

const MOST_SHOWN = 200;

/** @param {import("../types.js").Problem[]} problems */
export function problemList(problems) {
  const items = problems.slice(0, MOST_SHOWN).map((problem) => {
    const onclick = () =>
      problem.ids.length &&
      select({ selected: state.selected, station: state.station, lit: problem.ids });
    const text = h("span", {}, sentence(problem));
    return h(
      "li",
      {},
      h("button", { "data-key": problem.message, onclick }, icon("warning"), text),
    );
  });
  const more = problems.length - items.length;
  const rest = more > 0 && h("li", { class: "hint" }, `and ${counted(more, "more problem")}`);
  return items.length > 0 && h("ul", { class: "problems" }, items, rest);
}

function draw() {
  const { problems, tray } = state.view;
  const waiting = {
    kind: "missing",
    message: `${counted(tray.length, "task")} in the tray`,
    ids: tray,
  };
  const listed = tray.length ? [...problems, waiting] : problems;
  byId("problem-count").textContent = listed.length ? String(listed.length) : "";
  const hint = "Click one to light its tasks. Repair mends them all with the fewest moves.";
  fill(
    byId("problems"),
    h("p", { class: "hint" }, listed.length ? hint : "The balance keeps every rule."),
    problemList(listed),
  );
}

export function startProblems() {
  subscribe(["view"], draw);
}
