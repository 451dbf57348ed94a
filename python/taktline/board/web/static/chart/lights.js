// Lights the selected tasks with what comes before and after them, or what a search has found.

import { all, byId, mark } from "../dom.js";
import { state, subscribe, taskOf } from "../state.js";
import { onDrawn } from "./chart.js";

/**
 * @param {Map<string, string>} lights
 * @param {string} side
 * @param {(id: string) => string[]} next
 */
function lightChain(lights, side, next) {
  const direct = new Set(state.selected.flatMap(next));
  const reached = new Set(direct);
  for (const id of reached) {
    lights.set(id, direct.has(id) ? side : `far-${side}`);
    for (const other of next(id)) reached.add(other);
  }
}

function lightsNow() {
  /** @type {Map<string, string>} */
  const lights = new Map(state.lit?.map((id) => [id, "found"]));
  if (state.chains) {
    lightChain(lights, "before", (id) => taskOf(id).predecessors);
    lightChain(lights, "after", (id) => state.successors.get(id) ?? []);
  }
  for (const id of state.selected) lights.set(id, "selected");
  return lights;
}

function light() {
  const lights = lightsNow();
  const area = byId("work");
  area.classList.toggle("dimmed", state.lit !== null || state.chains);
  for (const element of all(".task", area)) {
    mark(element, "data-light", lights.get(element.dataset.task ?? "") ?? "");
  }
  all(".station", area).forEach((column, at) => {
    column.classList.toggle("selected", at + 1 === state.station);
  });
}

/** @param {string} id */
export function elementOf(id) {
  return all(`.task[data-task="${CSS.escape(id)}"]`, byId("work"))[0];
}

/** @param {HTMLElement | undefined} element */
export function reveal(element) {
  (element?.closest(".station") ?? element)?.scrollIntoView({
    block: "nearest",
    inline: "nearest",
  });
}

export function startLights() {
  subscribe(["selection"], () => {
    light();
    const first = state.selected[0] ?? state.lit?.[0];
    if (first !== undefined && state.selected.length <= 1) reveal(elementOf(first));
  });
  onDrawn(light);
}
