// A card beside the pointer: about the task under it, or about the drop that is aimed at.

import { byId, closest, fill, h } from "../dom.js";
import { taskTitle, time } from "../format.js";
import { state, taskOf, timeOf } from "../state.js";

const GAP = 14;

/**
 * @param {{x: number, y: number}} point
 * @param {import("../dom.js").Child[]} content
 */
export function showCard({ x, y }, content) {
  const card = byId("card");
  fill(card, content);
  card.hidden = false;
  const left = x + GAP + card.offsetWidth > innerWidth ? x - GAP - card.offsetWidth : x + GAP;
  const top = Math.min(y + GAP, innerHeight - card.offsetHeight - GAP);
  card.style.transform = `translate(${Math.max(0, left)}px, ${top}px)`;
}

export function hideCard() {
  byId("card").hidden = true;
}

/** @param {string} id */
function about(id) {
  const task = taskOf(id);
  const parts = [time(timeOf(id), state.view.unit), task.zone && `zone ${task.zone}`];
  const line = [...parts, task.category, task.machine].filter(Boolean).join(" · ");
  return [h("b", {}, taskTitle(task)), h("p", {}, line)];
}

export function startTooltip() {
  const carrying = () => document.body.classList.contains("carrying");
  byId("work").addEventListener("pointermove", (event) => {
    if (carrying()) return;
    const id = closest(event.target, ".task")?.dataset.task;
    if (id === undefined) hideCard();
    else showCard(event, about(id));
  });
  byId("work").addEventListener("pointerleave", () => carrying() || hideCard());
}
