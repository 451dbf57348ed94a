// The selected task and its station, with what can be done to them.

import { button, facts, menu } from "../controls.js";
import { editStation } from "../dialogs/station.js";
import { editTask } from "../dialogs/task.js";
import { byId, fill, h } from "../dom.js";
import { counted, number, placeName, stationTitle, taskTitle, time } from "../format.js";
import { icon } from "../icons.js";
import { edit, toggleLock } from "../session.js";
import { select, state, subscribe, taskOf, timeOf } from "../state.js";
import { problemList } from "./problems.js";

const LONG_LINE = 50; // a menu of more stations would slow every drop, so it waits for its use

/** @type {(label: string, value?: string) => [string, string]} */
const fact = (label, value = "") => [label, value];

/** @param {Record<string, number | string>} values */
function pairs(values) {
  const titles = state.view.model_titles;
  return Object.entries(values)
    .map(([name, value]) => `${titles[name] ?? name} ${number(Number(value))}`)
    .join(", ");
}

/**
 * @param {string} title
 * @param {string[]} ids
 */
function links(title, ids) {
  const link = (/** @type {string} */ id) =>
    button(id, () => select({ selected: [id] }), { class: "chip", title: taskTitle(taskOf(id)) });
  return ids.length > 0 && h("p", { class: "links" }, h("span", {}, title), ids.map(link));
}

/** The value of each is a station's number and the index of a place in it. */
function destinations() {
  const { stations } = state.view;
  const places = stations.flatMap(({ number, label, places }) =>
    places.map((place, at) => [`${number} ${at}`, placeName(label, place)])
  );
  return [...places, [`${stations.length + 1} 0`, "A new station"], ["0 0", "The tray"]];
}

/** @param {string[]} tasks */
function moveMenu(tasks) {
  const control = menu("move", "", [["", "Move to…"]], (value) => {
    const [station, place] = value.split(" ").map(Number);
    return edit("move", { tasks, station, place });
  });
  control.setAttribute("aria-label", "Move to");
  const complete = () => {
    control.append(...destinations().map(([value, label]) => new Option(label, value)));
  };
  if (state.view.stations.length <= LONG_LINE) complete();
  else control.addEventListener("focus", complete, { once: true });
  return control;
}

/** @param {string[]} ids */
function taskActions(ids) {
  const placed = ids.map((id) => state.positions.get(id)?.placed);
  const locked = placed.every((task) => task?.locked);
  const lock = {
    icon: /** @type {const} */ ("lock"),
    "data-key": "lock",
    disabled: !placed.every(Boolean),
  };
  return h(
    "div",
    { class: "actions" },
    ids.length === 1 && button("Edit", () => editTask(ids[0]), { icon: "edit" }),
    button(locked ? "Unlock" : "Lock", () => toggleLock(ids), lock),
    moveMenu(ids),
  );
}

/** @param {string} id */
function aboutTask(id) {
  const task = taskOf(id);
  const { unit, problems, layout } = state.view;
  const { station, placed } = state.positions.get(id) ?? {};
  const start = placed?.start ?? null;
  return h(
    "section",
    {},
    h("h2", {}, taskTitle(task)),
    facts([
      ["Time", time(task.time, unit)],
      ["By model", pairs(task.model_times)],
      [layout === "u" ? "Leg" : "Done by", !!station && !!placed && station.places[placed.place]],
      ["Starts at", start !== null && time(start, unit)],
      ...state.view.task_fields.map(({ name, label }) => fact(label, task.fields[name])),
      ["Amounts", pairs(task.fields.amounts ?? {})],
      ["In the file", task.today && stationTitle(task.today)],
    ]),
    links("Predecessors", task.predecessors),
    links("Successors", state.successors.get(id) ?? []),
    taskActions([id]),
    problemList(problems.filter((problem) => problem.ids.includes(id))),
  );
}

/** @param {string[]} ids */
function aboutTasks(ids) {
  const total = ids.reduce((sum, id) => sum + timeOf(id), 0);
  const title = `${counted(ids.length, "task")}, ${time(total, state.view.unit)}`;
  return h("section", {}, h("h2", {}, title), links("Selected", ids), taskActions(ids));
}

/**
 * Even the shortest task has a full row here, which can be dragged like its block.
 * @param {import("../types.js").Station} station
 */
function workList(station) {
  return station.places.flatMap((place, at) => {
    const tasks = station.tasks.filter((task) => task.place === at);
    const rows = tasks.map(({ id, locked }) => {
      // A pointer's click is told from its drag in moving/pointer.js.
      const onclick = (/** @type {MouseEvent} */ event) =>
        event.detail || select({ selected: [id] });
      const current = state.selected.includes(id) && "true";
      return h(
        "button",
        {
          class: "row",
          "data-task": id,
          "data-key": `row ${id}`,
          "aria-current": current,
          onclick,
        },
        h("b", {}, id),
        h("span", { class: "name" }, taskOf(id).name),
        locked && icon("lock"),
        h("span", {}, number(timeOf(id))),
      );
    });
    return [place !== "" && tasks.length > 0 && h("h3", {}, place), ...rows];
  });
}

/** @param {import("../types.js").Station} shown */
function aboutStation(shown) {
  const { number: station, locked } = shown;
  const { unit, staffing, problems } = state.view;
  const own = new Set(shown.tasks.map((task) => task.id));
  /** @type {(label: string, name: import("../icons.js").Icon, action: () => unknown, more?: object) => HTMLElement} */
  const tool = (label, name, action, more) =>
    button(label, action, { icon: name, bare: true, ...more });
  return h(
    "section",
    {},
    h(
      "header",
      {},
      h("h2", {}, stationTitle(shown.label)),
      tool("Rename or staff the station", "edit", () => editStation(station)),
      tool("Lock the station", "lock", () => edit("lock-station", { station, locked: !locked }), {
        "aria-pressed": String(locked),
      }),
      tool("Add a station after it", "plus", () => edit("add-station", { after: station })),
      tool("Remove the station", "remove", () => edit("remove-station", { station })),
    ),
    facts([
      ["Load", time(shown.load, unit)],
      ["Idle", shown.idle_time >= 0 && time(shown.idle_time, unit)],
      ["Operators", staffing !== "one" && String(shown.operators)],
      ["By model", pairs(shown.model_loads)],
      ["Machines", shown.machines.join(", ")],
      ["Amounts", pairs(shown.totals)],
    ]),
    h("div", { class: "rows" }, workList(shown)),
    !state.selected.length &&
      problemList(problems.filter(({ ids }) => ids.some((id) => own.has(id)))),
  );
}

function draw() {
  const { selected, view } = state;
  const station = state.positions.get(selected[0])?.station ?? view.stations[state.station - 1];
  const hint = "Click a task or the foot of a station. Shift and a click selects several tasks.";
  fill(
    byId("details"),
    selected.length === 1 && aboutTask(selected[0]),
    selected.length > 1 && aboutTasks(selected),
    station && aboutStation(station),
    !selected.length && !station && h("p", { class: "hint" }, hint),
  );
}

export function startDetails() {
  subscribe(["view", "selection", "display"], draw);
}
