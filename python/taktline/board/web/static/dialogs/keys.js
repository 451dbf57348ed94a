// The list of keys, and those that work anywhere on the board.

import { facts } from "../controls.js";
import { all, byId, closest } from "../dom.js";
import { cancel, carried } from "../moving/carry.js";
import { travel } from "../session.js";
import { select } from "../state.js";
import { openDialog } from "./dialog.js";

/** @type {[string, string][]} */
const KEYS = [
  ["Arrows", "Go from task to task in the chart; below the tasks are the station and the tray"],
  ["Shift + arrows", "Select several tasks"],
  ["Home, End, Page", "Go to the first or last station, or ten further"],
  ["Space", "Pick the tasks up; choose a place with the arrows; put them down"],
  ["Escape", "Put them back, or select nothing"],
  ["Enter", "Edit the task, or rename and staff the station"],
  ["L", "Lock or unlock"],
  ["Delete", "Put the tasks in the tray, or remove the station"],
  ["N", "Add a station after the selected one"],
  ["/", "Search for a task"],
  ["Ctrl + Z, Ctrl + Y", "Undo and redo"],
  ["?", "Show this list"],
];

export function showKeys() {
  openDialog("Keys", [facts(KEYS)], "keys");
}

/** @param {KeyboardEvent} event */
function commandFor({ key, ctrlKey, metaKey, shiftKey, target }) {
  if (closest(target, "input[type=text], input[type=search]")) return null;
  if (ctrlKey || metaKey) {
    if (key.toLowerCase() === "z") return () => travel(shiftKey ? "redo" : "undo");
    return key === "y" ? () => travel("redo") : null;
  }
  if (key === "Escape") return carried() ? cancel : () => select({});
  if (key === "/") return () => byId("search").focus();
  return key === "?" ? showKeys : null;
}

export function startKeys() {
  addEventListener("keydown", (event) => {
    const command = byId("board").hidden || all("dialog[open]").length ? null : commandFor(event);
    if (!command) return;
    event.preventDefault();
    command();
  });
}
