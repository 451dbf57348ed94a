// The groups that tasks are coloured by. Each has a pattern too, so that colour never tells alone.

import { state } from "../state.js";

const COLOURS = 10;
const PATTERNS = 7;
const naturally = new Intl.Collator("en", { numeric: true }).compare;

/** @returns {Map<string, string>} The classes of each label, in the order of the labels. */
export function groups() {
  const key = state.colour;
  const labels = new Set(key ? state.view.tasks.map((task) => task[key]).filter(Boolean) : []);
  return new Map(
    [...labels].sort(naturally).map((label, at) => {
      const kind = key === "category" && state.view.categories[label];
      return [label, `colour-${kind || at % COLOURS} pattern-${at % PATTERNS}`];
    }),
  );
}

/**
 * @param {Map<string, string>} known
 * @param {import("../types.js").Task} task
 */
export function classesOf(known, task) {
  if (!known.size || !state.colour) return "colour-0";
  return known.get(task[state.colour]) ?? "colour-none";
}
