// The chart by keys. It is one stop for Tab; the arrows walk it, or steer what is carried.

import { elementOf, reveal } from "../chart/lights.js";
import { editStation } from "../dialogs/station.js";
import { editTask } from "../dialogs/task.js";
import { all, byId, closest } from "../dom.js";
import { edit, toggleLock } from "../session.js";
import { select, state } from "../state.js";
import { aimAt, cancel, carried, drop, neighbours, pickUp, placeElement, TRAY } from "./carry.js";

/**
 * Stations to the right and tasks upwards.
 * @type {Record<string, [number, number]>}
 */
const STEPS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};

/** @type {(value: number, least: number, most: number) => number} */
const within = (value, least, most) => Math.max(least, Math.min(most, value));

export function focusSelection() {
  const id = state.selected[state.selected.length - 1];
  const element = id === undefined ? all(".foot")[state.station - 1] : elementOf(id);
  (element ?? byId("chart")).focus({ preventScroll: true });
  reveal(element);
}

/** The rows of a station are its foot, at -1, and then its tasks. The tray is station 0. */
function cursor() {
  const id = state.selected[state.selected.length - 1];
  if (id === undefined) return { station: state.station, row: -1 };
  const at = state.positions.get(id);
  if (!at) return { station: TRAY, row: state.view.tray.indexOf(id) };
  return { station: at.station.number, row: at.station.tasks.indexOf(at.placed) };
}

/**
 * @param {[number, number]} step
 * @param {boolean} adding Whether the selection grows.
 */
function walk([across, up], adding) {
  const { stations, tray } = state.view;
  let { station, row } = cursor();
  if (station === TRAY && row >= 0 && up <= 0) row = within(row + across, 0, tray.length - 1);
  else if (station === TRAY) [station, row] = [1, -1];
  else if (row + up < -1 && tray.length) [station, row] = [TRAY, 0];
  else [station, row] = [within(station + across, 1, stations.length), row + up];
  const ids = station === TRAY ? tray : stations[station - 1].tasks.map((task) => task.id);
  const id = ids[within(row, -1, ids.length - 1)];
  const kept = adding ? state.selected.filter((other) => other !== id) : [];
  select(id === undefined ? { station } : { selected: [...kept, id] });
  focusSelection();
}

/** @param {import("./carry.js").Aim} aim */
function point(aim) {
  const element = placeElement(aim);
  reveal(element);
  const { right, top } = element.getBoundingClientRect();
  aimAt(aim, { x: aim.station === TRAY ? right / 2 : right - 8, y: top + 30 });
}

/** @param {[number, number]} step */
function steer([across, up]) {
  const aim = /** @type {import("./carry.js").Aim} */ (carried()?.aim);
  if (up) {
    const gaps = [...neighbours(aim), null];
    const gap = within(gaps.indexOf(aim.before) + up, 0, gaps.length - 1);
    return point({ ...aim, before: gaps[gap] });
  }
  const { stations } = state.view;
  const places = [
    { station: TRAY, place: 0 },
    ...stations.flatMap((s) => s.places.map((_, place) => ({ station: s.number, place }))),
    { station: stations.length + 1, place: 0 },
  ];
  const at = places.findIndex(({ station, place }) =>
    station === aim.station && (place === aim.place || station > stations.length)
  );
  point({ ...places[within(at + across, 0, places.length - 1)], before: null });
}

function lift() {
  const { station, row } = cursor();
  const tasks = state.view.stations[station - 1]?.tasks ?? [];
  const place = tasks[row]?.place ?? 0;
  const next = tasks.slice(row).find((t) => t.place === place && !state.selected.includes(t.id));
  pickUp(state.selected);
  point({ station, place, before: next?.id ?? null });
}

/** @returns {Record<string, () => unknown>} */
function commands() {
  const { selected: tasks, station } = state;
  if (carried()) return { " ": drop, Enter: drop, Escape: cancel, Tab: cancel };
  if (tasks.length) {
    return {
      " ": lift,
      Enter: () => editTask(tasks[tasks.length - 1]),
      l: () => toggleLock(tasks),
      Delete: () => edit("move", { tasks, station: TRAY }),
    };
  }
  if (!station) return {};
  return {
    Enter: () => editStation(station),
    l: () => edit("lock-station", { station, locked: !state.view.stations[station - 1].locked }),
    n: () => edit("add-station", { after: station }),
    Delete: () => edit("remove-station", { station }),
  };
}

export function startKeyboard() {
  byId("work").addEventListener("keydown", async (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (!closest(event.target, "#chart, #tray") || closest(event.target, "button")) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const [step, command] = [STEPS[key], commands()[key === "Backspace" ? "Delete" : key]];
    if (!step && !command) return;
    event.preventDefault();
    event.stopPropagation();
    if (step) return carried()?.aim ? steer(step) : walk(step, event.shiftKey);
    await command();
    if (!all("dialog[open]").length && !carried()) focusSelection();
  });
}
