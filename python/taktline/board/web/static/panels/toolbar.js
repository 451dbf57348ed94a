// Above the chart: search, colours, the model, the zoom, and adding a task or a station.

import { button, field, menu } from "../controls.js";
import { editTask } from "../dialogs/task.js";
import { byId, fill } from "../dom.js";
import { capital } from "../format.js";
import { icon } from "../icons.js";
import { focusSelection } from "../moving/keyboard.js";
import { edit } from "../session.js";
import { select, setDisplay, state, subscribe } from "../state.js";

const COLOURS = /** @type {const} */ (["zone", "category", "machine"]);
const ZOOMS = [0.5, 1, 2, 3.5, 6];
const search = /** @type {HTMLInputElement} */ (byId("search"));

/** The tasks whose id or name holds the text, with the one of exactly that id first. */
function matches() {
  const text = search.value.trim().toLowerCase();
  const found = state.view.tasks.filter((task) =>
    `${task.id}\n${task.name}`.toLowerCase().includes(text)
  );
  const exact = (/** @type {string} */ id) => Number(id.toLowerCase() === text);
  return text ? found.map((task) => task.id).sort((a, b) => exact(b) - exact(a)) : null;
}

function clearSearch() {
  search.value = byId("found").textContent = "";
}

function startSearch() {
  // A change or a click puts the lights out, and then nothing is found any more.
  subscribe(["view", "selection"], () => document.activeElement === search || clearSearch());
  search.before(icon("search"));
  search.addEventListener("input", () => {
    const lit = matches();
    byId("found").textContent = lit ? `${lit.length} found` : "";
    select({ lit });
  });
  search.addEventListener("keydown", (event) => {
    const [first] = matches() ?? [];
    if (event.key === "Escape") {
      byId("chart").focus();
      select({});
    }
    if (event.key !== "Enter" || first === undefined) return;
    event.preventDefault();
    clearSearch();
    select({ selected: [first] });
    focusSelection();
  });
}

/** @param {number} step */
function zoom(step) {
  setDisplay({ zoom: ZOOMS[ZOOMS.indexOf(state.zoom) + step] ?? state.zoom });
}

function drawMenus() {
  const { tasks, models, model_titles } = state.view;
  const colours = COLOURS.filter((key) => tasks.some((task) => task[key]));
  const colour = menu("colour", state.colour, [
    ["", "Nothing"],
    ...colours.map((key) => [key, capital(key)]),
  ], (value) => setDisplay({ colour: COLOURS.find((key) => key === value) ?? "" }));
  const model = menu("model", state.model, [
    ["", "The mean"],
    ...models.map((name) => [name, model_titles[name]]),
  ], (value) => setDisplay({ model: value }));
  fill(
    byId("display"),
    colours.length > 0 && field("Colour by", colour, "inline"),
    models.length > 0 && field("Model", model, "inline"),
  );
}

export function startToolbar() {
  const addStation = () => edit("add-station", { after: state.view.stations.length });
  startSearch();
  fill(
    byId("tools"),
    button("Narrower columns", () => zoom(-1), { icon: "minus", bare: true }),
    button("Wider columns", () => zoom(1), { icon: "plus", bare: true }),
    button("Add task", () => editTask(null)),
    button("Add station", addStation),
  );
  subscribe(["view"], drawMenus);
}
