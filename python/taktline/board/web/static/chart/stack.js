// Where the tasks of a station stand on the time axis.

import { state, timeOf } from "../state.js";

/**
 * @typedef {object} Block
 * @property {import("../types.js").Placed} placed
 * @property {number} lane Each operator of a crew has one; all other stations have one in all.
 * @property {number} start
 * @property {number} length
 * @property {number} wait The time for which its operator waits before it.
 */

/** @param {import("../types.js").Station} station */
export function laneCount(station) {
  return state.view.staffing === "crew" ? station.places.length : 1;
}

/**
 * Parallel operators take units in turn, so each bears a share of the times. A schedule is on the
 * mean times, so one model's tasks are stacked without it.
 * @param {import("../types.js").Station} station
 * @returns {Block[]}
 */
export function stack(station) {
  const crew = state.view.staffing === "crew";
  const share = crew ? 1 : Math.max(1, station.operators);
  const ends = Array(laneCount(station)).fill(0);
  return station.tasks.map((placed) => {
    const lane = crew ? placed.place : 0;
    const start = state.model ? ends[lane] : placed.start ?? ends[lane];
    const block = {
      placed,
      lane,
      start,
      length: timeOf(placed.id) / share,
      wait: start - ends[lane],
    };
    ends[lane] = start + block.length;
    return block;
  });
}

/** @param {Block[]} blocks */
export function endOf(blocks) {
  return blocks.reduce((end, block) => Math.max(end, block.start + block.length), 0);
}
