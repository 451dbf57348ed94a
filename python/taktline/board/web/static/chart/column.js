// One station of the yamazumi: its stack of tasks, and the figures under it.

import { h } from "../dom.js";
import { counted, number, taskTitle, time } from "../format.js";
import { icon } from "../icons.js";
import { state, taskOf, timeOf } from "../state.js";
import { classesOf } from "./palette.js";
import { endOf, laneCount, stack } from "./stack.js";

/**
 * What all columns of one drawing share.
 * @typedef {object} Frame
 * @property {number} top The time at the top of the axis.
 * @property {number} lines The height of the axis, in lines of a block's text.
 * @property {boolean} wide
 * @property {Map<string, string>} groups
 * @property {Set<string>} faulty Tasks that are at fault themselves.
 * @property {Set<number>} troubled Stations that have a problem.
 * @property {Set<number>} overloaded
 * @property {string[]} rows The captions of the figures under each station.
 */

/**
 * All that a column shows, as plain data: a column is drawn again only if this changes.
 * @param {import("../types.js").Station} station
 * @param {Frame} frame
 */
export function describe(station, frame) {
  const { unit, layout } = state.view;
  const blocks = stack(station);
  const load = state.model ? endOf(blocks) : station.busy;
  const troubled = frame.troubled.has(station.number);
  /** @type {Record<string, string>} */
  const figures = {
    Operators: String(station.operators),
    Zone: station.zones.join(", "),
  };
  return {
    number: station.number,
    label: station.label,
    locked: station.locked,
    troubled,
    wide: frame.wide,
    overloaded: frame.overloaded.has(station.number),
    lanes: laneCount(station),
    places: station.places,
    figures: frame.rows.map((row) => figures[row] ?? number(load, 3)),
    spoken: [
      `Station ${station.label}`,
      `load ${time(load, unit)}`,
      counted(station.tasks.length, "task"),
      ...(station.locked ? ["locked"] : []),
      ...(troubled ? ["has a problem"] : []),
    ].join(", "),
    blocks: blocks.map(({ placed, lane, start, length, wait }) => {
      const task = taskOf(placed.id);
      const lines = Math.floor((length / frame.top) * frame.lines);
      const flags = {
        thin: lines < 1,
        tall: lines >= 2,
        faulty: frame.faulty.has(task.id),
        locked: placed.locked,
      };
      const flagged = Object.entries(flags).flatMap(([name, on]) => (on ? [name] : []));
      const leg = layout === "u" ? ["out", "back"][placed.place] : "";
      return {
        id: task.id,
        name: task.name,
        time: number(timeOf(task.id), 4),
        classes: ["task", classesOf(frame.groups, task), leg, ...flagged].join(" "),
        spoken: [taskTitle(task), time(timeOf(task.id), unit), station.places[placed.place]]
          .concat(flagged.filter((flag) => flag === "locked" || flag === "faulty"))
          .filter(Boolean)
          .join(", "),
        locked: placed.locked,
        lines: frame.wide ? lines : 0,
        lane,
        start: start / frame.top,
        length: length / frame.top,
        wait: wait / frame.top,
      };
    }),
  };
}

/**
 * @param {HTMLElement} element
 * @param {number} lane
 * @param {number} start
 * @param {number} length
 */
function placedAt(element, lane, start, length) {
  element.style.setProperty("--lane", String(lane));
  element.style.bottom = `${start * 100}%`;
  element.style.height = `${length * 100}%`;
  return element;
}

/** @param {ReturnType<typeof describe>["blocks"][number]} block */
function drawBlock(block) {
  const { id, classes, spoken, lane, start, length, wait } = block;
  const task = h(
    "div",
    { class: classes, "data-task": id, role: "button", tabindex: -1, "aria-label": spoken },
    block.locked && icon("lock"),
    h("b", {}, id),
    h("span", { class: "name" }, block.name),
    h("span", { class: "time" }, block.time),
  );
  task.style.setProperty("--name-lines", String(block.lines - 1));
  const waiting = wait > 1e-4 && placedAt(h("div", { class: "wait" }), lane, start - wait, wait);
  return [waiting, placedAt(task, lane, start, length)];
}

/** @param {ReturnType<typeof describe>} shown */
export function drawColumn(shown) {
  const flags = /** @type {const} */ (["locked", "troubled", "overloaded", "wide"]).filter((f) =>
    shown[f]
  );
  const places = shown.places.map((name, at) =>
    h(
      "div",
      { class: "place", "data-place": at },
      h("span", { class: "place-name" }, shortName(name)),
    )
  );
  const column = h(
    "div",
    { class: ["station", ...flags].join(" "), "data-station": shown.number, role: "group" },
    h(
      "div",
      { class: "plot" },
      h("div", { class: "places" }, places),
      shown.blocks.flatMap(drawBlock),
    ),
    h(
      "div",
      {
        class: "foot",
        role: "button",
        tabindex: -1,
        "aria-label": shown.spoken,
        title: shown.spoken,
      },
      h("b", {}, shown.label),
      shown.figures.map((text) => h("span", {}, text)),
      h(
        "span",
        { class: "flags" },
        shown.troubled && icon("warning"),
        shown.locked && icon("lock"),
      ),
    ),
  );
  column.setAttribute("aria-label", `Station ${shown.label}`);
  column.style.setProperty("--lanes", String(shown.lanes));
  return column;
}

/** @param {string} place As in "Operator 2", "Left" or "Way back". */
function shortName(place) {
  return place.replace("Operator ", "Op ").replace("Way ", "");
}
