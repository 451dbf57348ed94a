// Two scenarios side by side, and the moves that lead from one to the other.

import { post } from "../api.js";
import { menu } from "../controls.js";
import { fill, h } from "../dom.js";
import { counted, number, percent, stationTitle, time } from "../format.js";
import { outputOf, verdictOf } from "../panels/figures.js";
import { boardPath, succeeds } from "../session.js";
import { state } from "../state.js";
import { openDialog } from "./dialog.js";

/** @typedef {import("../types.js").Compared} Compared */

const MOST_LABELS = 32;

/** @type {[string, (figures: import("../types.js").Figures, unit: string) => string][]} */
const ROWS = [
  ["Balance", verdictOf],
  ["Stations", (figures) => String(figures.stations)],
  ["Operators", (figures) => String(figures.operators)],
  ["Cycle time", (figures, unit) => time(figures.cycle_time, unit)],
  ["Longest load", (figures, unit) => time(figures.longest_load, unit)],
  ["Efficiency", (figures) => percent(figures.efficiency)],
  ["Units an hour", outputOf],
  ["Smoothness", (figures) => number(figures.smoothness, 4)],
];

/**
 * @param {Compared} scenario
 * @param {number} top
 */
function loadChart({ stations, figures }, top) {
  const bars = stations.map(({ label, busy }) => {
    const title = `${stationTitle(label)}: ${time(busy, state.view.unit)}`;
    const over = busy > (figures.cycle_time ?? Infinity);
    const bar = h(
      "div",
      { class: over && "over", title },
      stations.length <= MOST_LABELS && h("span", {}, label),
    );
    bar.style.height = `${(busy / top) * 100}%`;
    return bar;
  });
  const takt = h("hr");
  takt.style.bottom = `${((figures.cycle_time ?? 0) / top) * 100}%`;
  return h(
    "div",
    { class: "loads", role: "img", "aria-label": "The load of each station" },
    bars,
    takt,
  );
}

/** @param {import("../types.js").Comparison} comparison */
function body({ scenarios, moves, changes }) {
  const times = scenarios.flatMap((
    s,
  ) => [s.figures.cycle_time ?? 0, ...s.stations.map(({ busy }) => busy)]);
  const top = times.reduce((most, value) => Math.max(most, value), 0) * 1.05 || 1;
  const rows = ROWS.map(([label, shown]) => {
    const values = scenarios.map(({ figures }) => shown(figures, state.view.unit));
    const cells = values.map((value) => h("td", {}, value));
    return h("tr", { class: values[0] !== values[1] && "differs" }, h("th", {}, label), cells);
  });
  const charts = h(
    "tr",
    {},
    h("th", {}, "Loads"),
    scenarios.map((s) => h("td", {}, loadChart(s, top))),
  );
  const moved = moves.map((move) =>
    h("tr", {}, [move.task, move.name, move.source, move.target].map((text) => h("td", {}, text)))
  );
  const heads = ["Task", "Name", "From", "To"].map((text) => h("th", {}, text));
  return [
    h("table", { class: "side-by-side" }, charts, rows),
    h("h3", {}, `${counted(moves.length, "move")} from the left to the right`),
    changes.map((change) => h("p", { class: "hint" }, change)),
    moves.length > 0 && h("table", { class: "moves" }, h("tr", {}, heads), moved),
  ].flat();
}

/** @param {string} name Is compared with the board as it stands. */
export function compare(name) {
  const options = [["", "The board now"], ...state.view.scenarios.map((own) => [own, own])];
  const content = h("div", { class: "scrolls" });
  const show = async () => {
    const [first, second] = menus.map((choice) => choice.value);
    fill(content, body(await post(boardPath("/compare"), { first, second })));
  };
  const menus = [name, ""].map((value, at) => {
    const choice = menu(`side-${at}`, value, options, () => succeeds(show()));
    choice.setAttribute("aria-label", ["Left scenario", "Right scenario"][at]);
    return choice;
  });
  openDialog("Compare scenarios", [h("div", { class: "sides" }, menus), content], "large");
  return succeeds(show());
}
