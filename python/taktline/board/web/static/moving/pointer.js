// Selecting and dragging with a mouse, a pen or a finger.

import { elementOf } from "../chart/lights.js";
import { editStation } from "../dialogs/station.js";
import { editTask } from "../dialogs/task.js";
import { byId, closest } from "../dom.js";
import { select, state } from "../state.js";
import { aimAt, cancel, carried, drop, neighbours, pickUp, TRAY } from "./carry.js";

const DRAG_PIXELS = 4; // a shorter way is a click
const EDGE_PIXELS = 36; // this near its edge, the chart scrolls
const SCROLL_PIXELS = 18; // in one frame

/** @typedef {{x: number, y: number}} Point */

/**
 * @param {Point} point
 * @returns {import("./carry.js").Aim | null}
 */
function aimUnder({ x, y }) {
  const element = document.elementFromPoint(x, y);
  if (closest(element, "#tray")) return { station: TRAY, place: 0, before: null };
  if (closest(element, "#new-station")) {
    return { station: state.view.stations.length + 1, place: 0, before: null };
  }
  const column = closest(element, ".station");
  if (!column) return null;
  const station = Number(column.dataset.station);
  const { left, width } = column.getBoundingClientRect();
  const places = state.view.stations[station - 1].places.length;
  const place = Math.max(0, Math.min(places - 1, Math.floor(((x - left) / width) * places)));
  const above = (/** @type {string} */ id) => {
    const { top, height } = elementOf(id).getBoundingClientRect();
    return top + height / 2 < y;
  };
  const onFoot = closest(element, ".foot") !== null;
  const before = onFoot ? null : neighbours({ station, place }).find(above) ?? null;
  return { station, place, before };
}

function scrollAtEdges() {
  const point = carried()?.point;
  if (!point) return;
  const scroller = byId("scroller");
  const { left, right, top, bottom } = scroller.getBoundingClientRect();
  const way = Number(point.x > right - EDGE_PIXELS) - Number(point.x < left + EDGE_PIXELS);
  if (way && point.y > top && point.y < bottom && point.x < right) {
    const from = scroller.scrollLeft;
    scroller.scrollLeft += way * SCROLL_PIXELS;
    if (scroller.scrollLeft !== from) aimAt(aimUnder(point), point);
  }
  requestAnimationFrame(scrollAtEdges);
}

/**
 * @param {string} id
 * @param {PointerEvent} event
 */
function click(id, event) {
  const others = state.selected.filter((other) => other !== id);
  const adding = event.shiftKey || event.ctrlKey || event.metaKey;
  const toggled = others.length < state.selected.length ? others : [...others, id];
  select({ selected: adding ? toggled : [id] });
}

/**
 * @param {string} id
 * @param {PointerEvent} press
 */
function follow(id, press) {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  let dragging = false;
  /** @param {PointerEvent} event */
  const move = ({ x, y }) => {
    if (!dragging) {
      if (Math.hypot(x - press.x, y - press.y) < DRAG_PIXELS) return;
      dragging = true;
      byId("grip").setPointerCapture(press.pointerId);
      const selected = state.selected.includes(id) ? state.selected : [id];
      pickUp(selected); // first, so that it measures a page that needs no new layout
      select({ selected });
      requestAnimationFrame(scrollAtEdges);
    }
    aimAt(aimUnder({ x, y }), { x, y });
  };
  /** @param {PointerEvent} event */
  const release = (event) => {
    listening.abort();
    if (event.type === "pointercancel") cancel();
    else if (dragging) {
      // The task's element is about to go. With the focus on it, that costs two more layouts.
      byId("chart").focus({ preventScroll: true });
      drop();
    } else click(id, event);
  };
  addEventListener("pointermove", move, options);
  addEventListener("pointerup", release, options);
  addEventListener("pointercancel", release, options);
}

export function startPointer() {
  byId("board").addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    cancel();
    const id = closest(event.target, "[data-task]")?.dataset.task;
    if (id !== undefined) follow(id, event);
    else if (closest(event.target, ".foot")) {
      select({ station: Number(closest(event.target, ".station")?.dataset.station) });
    } else if (closest(event.target, ".plot")) select({});
  });
  byId("work").addEventListener("dblclick", (event) => {
    const id = closest(event.target, ".task")?.dataset.task;
    if (id !== undefined) editTask(id);
    else if (closest(event.target, ".foot")) editStation(state.station);
  });
}
