// What the page shows: the server's view of a board, and this tab's own choices.

/** @typedef {import("./types.js").View} View */
/** @typedef {import("./types.js").Task} Task */
/** @typedef {import("./types.js").Station} Station */
/** @typedef {"view" | "status" | "selection" | "display"} Topic */

export const state = {
  /** Set before any topic is published. */
  view: /** @type {View} */ (/** @type {unknown} */ (null)),
  /** @type {Map<string, Task>} */
  tasks: new Map(),
  /** @type {Map<string, string[]>} */
  successors: new Map(),
  /** @type {Map<string, {station: Station, placed: import("./types.js").Placed}>} */
  positions: new Map(),
  /** @type {string[]} */
  selected: [],
  /** The number of the selected station, if no task is selected; else 0. */
  station: 0,
  /** @type {string[] | null} The tasks that a search, a problem or a reason points at. */
  lit: null,
  /** Whether the chains before and after the selection are lit. A change shows all again. */
  chains: false,
  /** @type {"" | "zone" | "category" | "machine"} */
  colour: "",
  /** Blank for the mean. */
  model: "",
  zoom: 1,
};

/** @type {Record<Topic, (() => void)[]>} */
const listeners = { view: [], status: [], selection: [], display: [] };

/**
 * @param {Topic[]} topics
 * @param {() => void} listener
 */
export function subscribe(topics, listener) {
  for (const topic of topics) listeners[topic].push(listener);
}

/** @param {Topic[]} topics */
function publish(...topics) {
  for (const listener of new Set(topics.flatMap((topic) => listeners[topic]))) listener();
}

/** @param {View} view */
export function setView(view) {
  if (view.id !== state.view?.id) {
    const colours = /** @type {const} */ (["category", "zone", "machine"]);
    const colour = colours.find((key) => view.tasks.some((task) => task[key])) ?? "";
    Object.assign(state, { selected: [], station: 0, colour, zoom: 1 });
  }
  state.view = view;
  state.tasks = new Map(view.tasks.map((task) => [task.id, task]));
  state.successors = new Map(view.tasks.map((task) => [task.id, []]));
  for (const task of view.tasks) {
    for (const id of task.predecessors) state.successors.get(id)?.push(task.id);
  }
  state.positions = new Map(
    view.stations.flatMap((station) => station.tasks.map((p) => [p.id, { station, placed: p }])),
  );
  state.selected = state.selected.filter((id) => state.tasks.has(id));
  state.station = Math.min(state.station, view.stations.length);
  state.lit = null;
  state.chains = false;
  if (!view.models.includes(state.model)) state.model = "";
  publish("view", "status");
}

/** @param {import("./types.js").Status} status */
export function setStatus(status) {
  if (JSON.stringify(status) === JSON.stringify(state.view.status)) return;
  state.view.status = status;
  publish("status");
}

/** @param {Partial<Pick<typeof state, "selected" | "station" | "lit">>} selection */
export function select(selection) {
  Object.assign(state, { selected: [], station: 0, lit: null }, selection);
  state.chains = state.selected.length > 0 && !state.lit;
  publish("selection");
}

/** @param {Partial<Pick<typeof state, "colour" | "model" | "zoom">>} display */
export function setDisplay(display) {
  Object.assign(state, display);
  publish("display");
}

/** @param {string} id */
export function taskOf(id) {
  return /** @type {Task} */ (state.tasks.get(id));
}

/** @param {string} id The time is that of the chosen model, or the mean. */
export function timeOf(id) {
  return state.model ? taskOf(id).model_times[state.model] : taskOf(id).time;
}
