// Starts the parts, and shows the page that the address names: start, reading, or a board's id.

import { get } from "./api.js";
import { startChart } from "./chart/chart.js";
import { startLegend } from "./chart/legend.js";
import { startLights } from "./chart/lights.js";
import { startTooltip } from "./chart/tooltip.js";
import { startTray } from "./chart/tray.js";
import { startKeys } from "./dialogs/keys.js";
import { byId } from "./dom.js";
import { startCarrying } from "./moving/carry.js";
import { startKeyboard } from "./moving/keyboard.js";
import { startPointer } from "./moving/pointer.js";
import { showReading } from "./opening/reading.js";
import { drawStart, startOpening } from "./opening/start.js";
import { startAssumptions } from "./panels/assumptions.js";
import { startDetails } from "./panels/details.js";
import { startFigures } from "./panels/figures.js";
import { startHeader } from "./panels/header.js";
import { startProblems } from "./panels/problems.js";
import { startQuestion } from "./panels/question.js";
import { startScenarios } from "./panels/scenarios.js";
import { startSolving } from "./panels/solving.js";
import { startTabs } from "./panels/tabs.js";
import { startToolbar } from "./panels/toolbar.js";
import { noteResumed, startWelcome } from "./panels/welcome.js";
import { openBoard, succeeds } from "./session.js";
import { closeToast } from "./toast.js";

/** @param {string} name */
function showPage(name) {
  if (document.body.dataset.page === "board" && name !== "board") closeToast();
  for (const page of ["start", "reading", "board"]) byId(page).hidden = page !== name;
  document.body.dataset.page = name;
}

/** Without a page in the address, the command line says what to show. */
async function showFirst() {
  /** @type {import("./types.js").Start} */
  const { board, resumed, upload } = await get("start");
  if (resumed && board && upload) noteResumed({ board, upload });
  if (!board && upload) return showReading(upload);
  history.replaceState(null, "", `#${board ?? "start"}`);
  return route();
}

/** @returns {Promise<void>} */
async function route() {
  const name = location.hash.slice(1);
  if (!name || (name === "reading" && !byId("reading").childElementCount)) {
    history.replaceState(null, "", location.pathname + location.search);
    await succeeds(showFirst());
  } else if (name === "reading") {
    showPage(name);
  } else if (name === "start") {
    showPage(name);
    await succeeds(drawStart());
  } else if (!(await succeeds(openBoard(name, () => showPage("board"))))) {
    location.replace("#start");
  }
}

// The tray is drawn before the chart, whose lights fall on both.
const parts = [
  ...[startHeader, startFigures, startToolbar, startSolving, startKeys, startOpening],
  ...[startTabs, startQuestion, startDetails, startProblems, startScenarios, startWelcome],
  ...[startAssumptions, startCarrying],
  ...[startTray, startLegend, startChart, startLights, startTooltip],
  ...[startPointer, startKeyboard],
];
for (const start of parts) start();
addEventListener("hashchange", route);
route();
