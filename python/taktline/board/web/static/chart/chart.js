// The yamazumi: an axis, the takt line, and a column for each station.

import { byId, fill, h } from "../dom.js";
import { number, time } from "../format.js";
import { state, subscribe } from "../state.js";
import { describe, drawColumn } from "./column.js";
import { groups } from "./palette.js";
import { endOf, laneCount, stack } from "./stack.js";

// These speak of a whole station, so its tasks are not marked one by one.
const OF_A_STATION = new Set(["cycle_time", "zone", "machine_types", "limit", "peak_time"]);
const LOAD_CAPTIONS = { one: "Load", parallel: "Load each", crew: "Ends at" };
const HEADROOM = 1.13; // for the verdicts that show during a drag
const LANE_REMS = 2.4; // the least width of a stack before the zoom
const LINE_REMS = 0.95; // the height of a line in a block
const WIDE_REMS = 5; // from this width on, a block shows its name and time

/** @type {string[]} What each column showed when it was drawn. */
let drawn = [];
/** @type {(() => void)[]} */
const afterDrawing = [];

/** @param {() => void} listener Called when the chart has new elements. */
export function onDrawn(listener) {
  afterDrawing.push(listener);
}

/** @param {import("../types.js").Problem[]} problems */
function stationsOf(problems) {
  const ids = problems.flatMap((problem) => problem.ids);
  return new Set(ids.map((id) => state.positions.get(id)?.station.number ?? 0));
}

/** @returns {import("./column.js").Frame} */
function frameOf() {
  const { stations, problems, figures, staffing } = state.view;
  const rows = [LOAD_CAPTIONS[state.model && staffing === "crew" ? "one" : staffing]];
  if (staffing !== "one") rows.push("Operators");
  if (stations.some((station) => station.zones.length)) rows.push("Zone");
  byId("chart").style.setProperty("--rows", String(rows.length));
  document.body.dataset.layout = state.view.layout;
  document.body.dataset.staffing = staffing;
  byId("chart").style.setProperty("--narrowest", `${LANE_REMS * state.zoom}rem`);
  const lanes = stations.reduce((sum, station) => sum + laneCount(station), 0);
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const longest = stations.reduce((most, station) => Math.max(most, endOf(stack(station))), 0);
  return {
    top: Math.max((figures.cycle_time ?? 0) * HEADROOM, longest * 1.05) || 1,
    lines: byId("grid").clientHeight / (LINE_REMS * rem),
    wide: Math.max(byId("grid").clientWidth / lanes / rem, LANE_REMS * state.zoom) >= WIDE_REMS,
    groups: groups(),
    faulty: new Set(problems.flatMap(({ kind, ids }) => (OF_A_STATION.has(kind) ? [] : ids))),
    troubled: stationsOf(problems),
    overloaded: stationsOf(problems.filter((problem) => problem.kind === "cycle_time")),
    rows,
  };
}

/** @param {number} top Gives round times from 0, about five of them. */
function ticks(top) {
  const power = 10 ** Math.floor(Math.log10(top / 6));
  const step = power * ([1, 2, 5].find((factor) => top / (power * factor) <= 7) ?? 10);
  return Array.from({ length: Math.ceil(top / step - 0.3) }, (_, at) => at * step);
}

/** @param {import("./column.js").Frame} frame */
function drawAxis({ top, rows }) {
  const { figures, unit, paced } = state.view;
  /** @type {(kind: string, value: number, text: string) => HTMLElement} */
  const rule = (kind, value, text) => {
    const line = h("div", { class: kind }, h("span", {}, text));
    line.style.bottom = `${(value / top) * 100}%`;
    return line;
  };
  fill(byId("grid"), ticks(top).map((value) => rule("tick", value, number(value))));
  const cycle = figures.cycle_time;
  const caption = `${paced ? "Takt" : "Longest load"} ${time(cycle, unit)}`;
  fill(byId("takt"), !!cycle && rule("takt-line", cycle, caption));
  fill(byId("captions"), ["Station", ...rows].map((row) => h("span", {}, row)));
}

function draw() {
  const frame = frameOf();
  drawAxis(frame);
  const holder = byId("stations");
  const columns = state.view.stations.map((station) => describe(station, frame));
  const texts = columns.map((column) => JSON.stringify(column));
  const hadFocus = holder.contains(document.activeElement);
  const old = Array.from(holder.children);
  columns.forEach((column, at) => {
    if (!old[at]) holder.append(drawColumn(column));
    else if (texts[at] !== drawn[at]) old[at].replaceWith(drawColumn(column));
  });
  for (const column of old.slice(columns.length)) column.remove();
  drawn = texts;
  if (hadFocus && !holder.contains(document.activeElement)) byId("chart").focus();
  // The scroll bar, if there is one, lifts the columns off the foot of the chart.
  const scroller = byId("scroller");
  byId("chart").style.setProperty("--bar", `${scroller.offsetHeight - scroller.clientHeight}px`);
  for (const listener of afterDrawing) listener();
}

export function startChart() {
  subscribe(["view", "display"], draw);
  new ResizeObserver(() => state.view && draw()).observe(byId("scroller"));
}
