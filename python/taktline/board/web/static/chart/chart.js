// The yamazumi: an axis, the takt line, and a column for each station.

import { byId, fill, h, mark } from "../dom.js";
import { number } from "../format.js";
import { OF_A_STATION } from "../problems.js";
import { state, subscribe } from "../state.js";
import { Column, describe } from "./column.js";
import { groups } from "./palette.js";
import { laneCount } from "./stack.js";

const LOAD_CAPTIONS = { one: "Load", parallel: "Load each", crew: "Ends at" };
const HEADROOM = 1.13; // for the verdicts that show during a drag
const LANE_REMS = 2.4; // the least width of a stack before the zoom
const LINE_REMS = 0.95; // the height of a line in a block
const CAPTION_REMS = 1.7; // what the takt's caption needs above and below its line
const WIDE_REMS = 5; // from this width on, a block shows its name and time

/** @type {{column: Column, text: string}[]} Each with its description. */
let drawn = [];
/** Of the plot, in rem. */
let room = { width: 0, height: 0 };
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
  const { stations, problems, staffing } = state.view;
  const rows = [LOAD_CAPTIONS[state.model && staffing === "crew" ? "one" : staffing]];
  if (staffing !== "one") rows.push("Operators");
  if (stations.some((station) => station.zones.length)) rows.push("Zone");
  const lanes = stations.reduce((sum, station) => sum + laneCount(station), 0);
  return {
    wide: Math.max(room.width / lanes, LANE_REMS * state.zoom) >= WIDE_REMS,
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

/**
 * @param {number} top
 * @param {string[]} rows
 */
function drawAxis(top, rows) {
  const { figures, unit, paced } = state.view;
  /** @type {(kind: string, value: number, ...text: import("../dom.js").Child[]) => HTMLElement} */
  const rule = (kind, value, ...text) => {
    const line = h("div", { class: kind }, h("span", {}, text));
    line.style.bottom = `${(value / top) * 100}%`;
    return line;
  };
  const cycle = figures.cycle_time;
  // The takt's caption stands on the axis, where no stack can hide it, and a tick gives way to it.
  const free = (/** @type {number} */ value) =>
    !cycle || (Math.abs(value - cycle) / top) * room.height > CAPTION_REMS;
  fill(byId("grid"), ticks(top).map((value) => rule("tick", value, free(value) && number(value))));
  const caption = [h("small", {}, paced ? "Takt" : "Longest"), `${number(cycle, 5)} ${unit}`];
  fill(byId("takt"), !!cycle && rule("takt-line", cycle, ...caption));
  fill(byId("captions"), ["Station", ...rows].map((row) => h("span", {}, row)));
}

/** @param {import("./column.js").Frame} frame */
function drawColumns(frame) {
  const holder = byId("stations");
  for (const { column } of drawn.slice(state.view.stations.length)) column.element.remove();
  drawn = state.view.stations.map((station, at) => {
    const shown = describe(station, frame);
    const text = JSON.stringify(shown);
    if (text === drawn[at]?.text) return drawn[at];
    const column = new Column(shown);
    if (drawn[at]) drawn[at].column.element.replaceWith(column.element);
    else holder.append(column.element);
    return { text, column };
  });
}

function draw() {
  const { layout, staffing, figures } = state.view;
  if (!room.width) measure();
  const frame = frameOf();
  mark(document.body, "data-layout", layout);
  mark(document.body, "data-staffing", staffing);
  byId("chart").style.setProperty("--rows", String(frame.rows.length));
  byId("chart").style.setProperty("--narrowest", `${LANE_REMS * state.zoom}rem`);
  const hadFocus = byId("stations").contains(document.activeElement);
  drawColumns(frame);
  const ends = drawn.map(({ column }) => (column.blocks.length ? column.shown.end : 0));
  const longest = ends.reduce((most, end) => Math.max(most, end));
  const top = Math.max((figures.cycle_time ?? 0) * HEADROOM, longest * 1.05) || 1;
  drawAxis(top, frame.rows);
  for (const { column } of drawn) column.fit(top, room.height / LINE_REMS);
  for (const listener of afterDrawing) listener();
  // Last, since it makes the browser lay out the page at once.
  if (hadFocus && !byId("stations").contains(document.activeElement)) byId("chart").focus();
}

/** Only when a size has changed, since it makes the browser lay out the page at once. */
function measure() {
  // A scroll bar lifts the columns off the foot of the chart.
  const scroller = byId("scroller");
  byId("chart").style.setProperty("--bar", `${scroller.offsetHeight - scroller.clientHeight}px`);
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  room = { width: byId("grid").clientWidth / rem, height: byId("grid").clientHeight / rem };
}

export function startChart() {
  subscribe(["view", "display"], draw);
  const observer = new ResizeObserver(() => {
    requestAnimationFrame(() => {
      measure();
      if (state.view) draw();
    });
  });
  for (const id of ["scroller", "grid"]) observer.observe(byId(id));
}
