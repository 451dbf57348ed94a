// The figures that are always in view.

import { byId, fill, h } from "../dom.js";
import { counted, number, percent, stationTitle, time } from "../format.js";
import { icon } from "../icons.js";
import { state, subscribe } from "../state.js";
import { showTab } from "./tabs.js";

/**
 * @param {string} id
 * @param {string} label
 * @param {import("../dom.js").Child[]} value
 */
function figure(id, label, ...value) {
  return h("div", { class: "figure" }, h("span", {}, label), h("b", { id: `figure-${id}` }, value));
}

/** @param {import("../types.js").Figures} figures */
export function verdictOf({ problems, unassigned }) {
  // As in the list of problems, the tray counts as one.
  if (problems) return counted(problems + Number(unassigned > 0), "problem");
  return unassigned ? `${unassigned} unassigned` : "Valid";
}

/** @param {import("../types.js").Figures} figures */
export function outputOf({ units_per_hour: wanted, share_of_pace: share }) {
  const reached = wanted && share < 1 ? `${number(wanted * share, 4)} of ` : "";
  return reached + number(wanted, 4);
}

function draw() {
  const { figures, unit, paced, status } = state.view;
  const valid = !figures.problems && !figures.unassigned;
  const { state: kind, headline, detail } = status.distance;
  fill(
    byId("figures"),
    h(
      "button",
      {
        class: `verdict ${valid ? "good" : "bad"}`,
        "data-key": "verdict",
        onclick: () => showTab("problems"),
      },
      icon(valid ? "check" : "warning"),
      h("b", { id: "figure-verdict" }, verdictOf(figures)),
    ),
    figure("stations", "Stations", figures.stations),
    figure("operators", "Operators", figures.operators),
    figure("cycle", paced ? "Cycle time" : "Longest load", time(figures.cycle_time, unit)),
    figure("efficiency", "Efficiency", percent(figures.efficiency)),
    figure("output", "Units an hour", outputOf(figures)),
    figure("bottleneck", "Bottleneck", figures.bottleneck ? stationTitle(figures.bottleneck) : "–"),
    h(
      "div",
      { class: `figure distance ${kind}`, title: detail },
      h("span", {}, "Distance from the best"),
      h("b", { id: "figure-distance" }, kind === "best" && icon("check"), headline),
      h("small", {}, detail),
    ),
  );
}

export function startFigures() {
  subscribe(["status"], draw);
}
