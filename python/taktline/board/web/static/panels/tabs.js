// The side panel shows one of its pages at a time.

import { all, byId } from "../dom.js";
import { state, subscribe } from "../state.js";

/** @param {string} name */
export function showTab(name) {
  for (const tab of all("[role=tab]")) {
    const page = byId(tab.getAttribute("aria-controls") ?? "");
    page.hidden = page.id !== name;
    tab.setAttribute("aria-selected", String(!page.hidden));
    tab.tabIndex = page.hidden ? -1 : 0;
  }
}

export function startTabs() {
  const tabs = all("[role=tab]");
  tabs.forEach((tab, at) => {
    tab.addEventListener("click", () => showTab(tab.getAttribute("aria-controls") ?? ""));
    tab.addEventListener("keydown", ({ key }) => {
      const step = Number(key === "ArrowRight") - Number(key === "ArrowLeft");
      if (!step) return;
      const next = tabs[(at + step + tabs.length) % tabs.length];
      next.click();
      next.focus();
    });
  });
  let board = "";
  subscribe(["view"], () => {
    if (board !== state.view.id) showTab("question");
    board = state.view.id;
  });
  subscribe(["selection"], () => {
    // One who works through the list of problems wants it to stay.
    const mending = !byId("problems").hidden && state.view.problems.length > 0;
    if ((state.selected.length || state.station) && !mending) showTab("details");
  });
}
