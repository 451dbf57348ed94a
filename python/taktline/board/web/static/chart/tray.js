// The tasks that have no station.

import { byId, fill, h } from "../dom.js";
import { number, taskTitle } from "../format.js";
import { state, subscribe, taskOf, timeOf } from "../state.js";
import { classesOf, groups } from "./palette.js";

function draw() {
  const { tray } = state.view;
  const known = groups();
  const chips = tray.map((id) => {
    const task = taskOf(id);
    const about = {
      "data-task": id,
      "data-key": id,
      "aria-label": `${taskTitle(task)}, unassigned`,
    };
    return h(
      "div",
      { class: `task ${classesOf(known, task)}`, role: "button", tabindex: -1, ...about },
      h("b", {}, id),
      h("span", { class: "name" }, task.name),
      h("span", { class: "time" }, number(timeOf(id), 4)),
    );
  });
  byId("tray-count").textContent = String(tray.length);
  const hint = h(
    "p",
    { class: "hint" },
    "Every task has a station. Drop one here to set it aside.",
  );
  fill(byId("tray-tasks"), tray.length ? chips : hint);
}

export function startTray() {
  subscribe(["view", "display"], draw);
}
