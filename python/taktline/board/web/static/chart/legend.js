// Names the colours and marks. A click on a group lights its tasks.

import { byId, fill, h } from "../dom.js";
import { capital, percent } from "../format.js";
import { select, state, subscribe, timeOf } from "../state.js";
import { groups } from "./palette.js";

/**
 * @param {string} classes
 * @param {string} text
 */
function key(classes, text) {
  return h("span", { class: "key" }, h("i", { class: `swatch ${classes}` }), text);
}

/** @param {import("../types.js").Task[]} tasks */
function total(tasks) {
  return tasks.reduce((sum, task) => sum + timeOf(task.id), 0);
}

function groupKeys() {
  const { colour, view } = state;
  if (!colour) return [];
  return [...groups()].map(([label, classes]) => {
    const tasks = view.tasks.filter((task) => task[colour] === label);
    const share = percent(total(tasks) / (total(view.tasks) || 1));
    const ids = tasks.map((task) => task.id);
    const onclick = () => select(String(state.lit) === String(ids) ? {} : { lit: ids });
    return h(
      "button",
      {
        class: "key",
        "data-key": label,
        title: `${share} of the work. Click to light it.`,
        onclick,
      },
      h("i", { class: `swatch ${classes}` }),
      colour === "category" ? `${label} ${share}` : label,
    );
  });
}

function draw() {
  const { colour, view: { layout, staffing, tasks } } = state;
  const keys = groupKeys();
  const others = colour && tasks.some((task) => !task[colour]) && key("colour-none", "None");
  const signs = layout === "u" ? [key("out", "Way out"), key("back", "Way back")] : [];
  if (staffing === "crew") signs.push(key("wait", "Waiting"));
  fill(
    byId("legend"),
    keys.length > 0 && [h("b", {}, capital(colour)), ...keys, others],
    signs.length > 0 && h("span", { class: "signs" }, signs),
  );
}

/** They come and go with the selection, so they stand where they cannot resize the chart. */
function drawChainKeys() {
  fill(byId("marks"), state.chains && [key("before", "Predecessor"), key("after", "Successor")]);
}

export function startLegend() {
  subscribe(["view", "display"], draw);
  subscribe(["view", "selection"], drawChainKeys);
}
