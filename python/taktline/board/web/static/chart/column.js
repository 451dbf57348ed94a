// One station of the yamazumi: its stack of tasks, and the figures under it.

import { h } from "../dom.js";
import { counted, number, stationTitle, taskTitle, time } from "../format.js";
import { icon } from "../icons.js";
import { state, taskOf, timeOf } from "../state.js";
import { classesOf } from "./palette.js";
import { endOf, laneCount, stack } from "./stack.js";

const LEG_OFFSET = 0.12; // on a U, the way out stands this far to the left of the way back

/**
 * What all columns of one drawing share.
 * @typedef {object} Frame
 * @property {boolean} wide Whether a block has room for its name and time.
 * @property {Map<string, string>} groups
 * @property {Set<string>} faulty Tasks that are at fault themselves.
 * @property {Set<number>} troubled Stations that have a problem.
 * @property {Set<number>} overloaded
 * @property {string[]} rows The captions of the figures under each station.
 */

/**
 * @param {import("./stack.js").Block} block
 * @param {import("../types.js").Station} station
 * @param {Frame} frame
 */
function describeBlock({ placed, lane, start, length, wait }, station, frame) {
  const task = taskOf(placed.id);
  const { unit, layout } = state.view;
  const [lanes, onU, faulty] = [laneCount(station), layout === "u", frame.faulty.has(task.id)];
  const flags = [
    onU && ["out", "back"][placed.place],
    placed.locked && "locked",
    faulty && "faulty",
  ];
  const words = [taskTitle(task), time(timeOf(task.id), unit), station.places[placed.place]];
  return {
    id: task.id,
    name: task.name,
    time: number(timeOf(task.id), 4),
    classes: ["task", classesOf(frame.groups, task), ...flags].filter(Boolean).join(" "),
    spoken: [...words, placed.locked && "locked", faulty && "at fault"].filter(Boolean).join(", "),
    locked: placed.locked,
    left: onU ? placed.place * LEG_OFFSET : lane / lanes,
    right: onU ? (1 - placed.place) * LEG_OFFSET : 1 - (lane + 1) / lanes,
    start,
    length,
    wait,
  };
}

/**
 * All that a column shows, as plain data: a column is made again only if this changes.
 * @param {import("../types.js").Station} station
 * @param {Frame} frame
 */
export function describe(station, frame) {
  const blocks = stack(station);
  const load = state.model ? endOf(blocks) : station.busy;
  const troubled = frame.troubled.has(station.number);
  /** @type {Record<string, string>} */
  const figures = { Operators: String(station.operators), Zone: station.zones.join(", ") };
  const words = [
    stationTitle(station.label),
    `load ${time(load, state.view.unit)}`,
    counted(station.tasks.length, "task"),
    station.locked && "locked",
    troubled && "has a problem",
  ];
  return {
    number: station.number,
    label: station.label,
    flags: {
      locked: station.locked,
      troubled,
      overloaded: frame.overloaded.has(station.number),
      wide: frame.wide,
    },
    lanes: laneCount(station),
    places: station.places,
    figures: frame.rows.map((row) => figures[row] ?? number(load, 3)),
    spoken: words.filter(Boolean).join(", "),
    end: endOf(blocks) || 1,
    blocks: blocks.map((block) => describeBlock(block, station, frame)),
  };
}

/** @typedef {ReturnType<typeof describe>} Description */

/** @param {Description["blocks"][number]} block */
function drawBlock({ id, name, time, classes, spoken, locked }) {
  return h(
    "div",
    { class: classes, "data-task": id, role: "button", tabindex: -1, "aria-label": spoken },
    locked && icon("lock"),
    h("b", {}, id),
    h("span", { class: "name" }, name),
    h("span", { class: "time" }, time),
  );
}

/** @param {Description} shown */
function drawFoot({ label, spoken, figures, flags }) {
  const signs = [flags.troubled && icon("warning"), flags.locked && icon("lock")];
  return h(
    "div",
    { class: "foot", role: "button", tabindex: -1, "aria-label": spoken, title: spoken },
    h("b", {}, label),
    figures.map((text) => h("span", {}, text)),
    h("span", {}, signs),
  );
}

/** @param {string} name As in "Operator 2", "Left" or "Way back". */
function drawPlace(name) {
  const short = name.replace("Operator ", "Op ").replace("Way ", "");
  return h("div", { class: "place" }, h("span", { class: "place-name" }, short));
}

export class Column {
  /** @param {Description} shown */
  constructor(shown) {
    this.shown = shown;
    this.blocks = shown.blocks.map(drawBlock);
    this.stack = h("div", { class: "stack" });
    shown.blocks.forEach(({ left, right, start, length, wait }, at) => {
      /** @type {(element: HTMLElement, from: number, height: number) => void} */
      const put = (element, from, height) => {
        element.style.inset = `auto ${right * 100}% ${(from / shown.end) * 100}% ${left * 100}%`;
        element.style.height = `${(height / shown.end) * 100}%`;
        this.stack.append(element);
      };
      if (wait > shown.end * 1e-4) put(h("div", { class: "wait" }), start - wait, wait);
      put(this.blocks[at], start, length);
    });
    const flags = Object.entries(shown.flags).flatMap(([name, on]) => (on ? [name] : []));
    const about = { "data-station": shown.number, "aria-label": stationTitle(shown.label) };
    const places = h("div", { class: "places" }, shown.places.map(drawPlace));
    this.element = h(
      "div",
      { class: ["station", ...flags].join(" "), role: "group", ...about },
      h("div", { class: "plot" }, places, this.stack),
      drawFoot(shown),
    );
    this.element.style.setProperty("--lanes", String(shown.lanes));
    this.scale = "";
  }

  /**
   * Fit it to the axis, which changes with any overload, and so must need no new elements.
   * @param {number} top The time at the top of the axis.
   * @param {number} lines The height of the axis, in lines of a block's text.
   */
  fit(top, lines) {
    if (this.scale === `${top} ${lines}`) return;
    this.scale = `${top} ${lines}`;
    this.stack.style.height = `${(this.shown.end / top) * 100}%`;
    this.shown.blocks.forEach(({ length }, at) => {
      const room = Math.floor((length / top) * lines);
      const block = this.blocks[at];
      block.classList.toggle("thin", room < 1);
      block.classList.toggle("tall", room >= 2);
      if (this.shown.flags.wide) block.style.setProperty("--name-lines", String(room - 1));
    });
  }
}
