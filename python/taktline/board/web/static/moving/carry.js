// Tasks on their way to another place, by pointer or by keys. The server says where they may go.

import { onDrawn } from "../chart/chart.js";
import { elementOf } from "../chart/lights.js";
import { hideCard, showCard } from "../chart/tooltip.js";
import { all, byId, h, mark } from "../dom.js";
import { counted, placeName, sentence, taskTitle } from "../format.js";
import { icon } from "../icons.js";
import { edit } from "../session.js";
import { state, taskOf } from "../state.js";
import { announce } from "../toast.js";
import { Verdicts } from "./verdicts.js";

/**
 * @typedef {object} Aim
 * @property {number} station TRAY, a station's number, or one past the last for a new station.
 * @property {number} place
 * @property {string | null} before The task that they go in front of; null for the end.
 */

export const TRAY = 0;
const MOST_REASONS = 3;

/**
 * @type {{
 *   ids: string[], verdicts: Verdicts, aim: Aim | null, point: {x: number, y: number}
 * } | null}
 */
let load = null;

export function carried() {
  return load;
}

/** @param {Aim} aim */
export function placeElement({ station, place }) {
  if (station === TRAY) return byId("tray");
  const column = byId("stations").children[station - 1];
  return column ? all(".place", column)[place] : byId("new-station");
}

/**
 * The tasks that the carried ones can go in front of, from the bottom up. The two legs of a U
 * stand on each other, and are kept apart here too.
 * @param {Pick<Aim, "station" | "place">} aim
 */
export function neighbours({ station, place }) {
  const tasks = state.view.stations[station - 1]?.tasks ?? [];
  return tasks.filter((t) => t.place === place && !load?.ids.includes(t.id)).map((t) => t.id);
}

/** @param {string[]} ids */
export function pickUp(ids) {
  const verdicts = new Verdicts(ids, () => load && aimAt(load.aim, load.point));
  load = { ids, verdicts, aim: null, point: { x: 0, y: 0 } };
  verdicts.ask();
  document.body.classList.add("carrying");
  for (const id of ids) elementOf(id)?.classList.add("carried");
}

/** @param {Aim} aim */
function whereTo({ station, place }) {
  if (station === TRAY) return "Set aside in the tray";
  const target = state.view.stations[station - 1];
  if (!target) return "To a new station";
  return `To ${placeName(target.label, target.places[place]).replace(/^Station/, "station")}`;
}

/** @param {Aim} aim */
function markGap(aim) {
  const others = neighbours(aim);
  const beside = aim.before ?? others[others.length - 1];
  if (beside !== undefined) mark(elementOf(beside), "data-gap", aim.before ? "below" : "above");
}

function clearAim() {
  for (const element of all("[data-gap]")) mark(element, "data-gap", "");
  for (const element of all(".aimed")) element.classList.remove("aimed");
}

/**
 * @param {Aim | null} aim
 * @param {{x: number, y: number}} point Where the card goes.
 */
export function aimAt(aim, point) {
  if (!load) return;
  const { ids, verdicts } = load;
  if (aim && aim.station > state.view.stations.length) {
    aim = { ...aim, place: verdicts.placeInNewStation() };
  }
  const moved = JSON.stringify(aim) !== JSON.stringify(load.aim);
  Object.assign(load, { aim, point });
  if (moved) clearAim();
  const title = h(
    "b",
    {},
    ids.length > 1 ? counted(ids.length, "task") : taskTitle(taskOf(ids[0])),
  );
  if (!aim) return showCard(point, [title]);
  placeElement(aim).classList.add("aimed");
  markGap(aim);
  const problems = verdicts.known.get(aim.station)?.[aim.place];
  const reasons = problems?.slice(0, MOST_REASONS).map(sentence) ?? [];
  const fits = problems?.length === 0;
  showCard(point, [
    title,
    h("p", { class: fits && "good" }, fits && icon("check"), whereTo(aim), fits && ": fits"),
    ...reasons.map((reason) => h("p", { class: "bad" }, icon("cross"), reason)),
  ]);
  const position = aim.before ? `before ${aim.before}` : "at the end";
  const spoken = [`${whereTo(aim)}, ${position}`, ...(fits ? ["Fits"] : reasons)].join(". ");
  if (byId("announcer").textContent !== spoken) announce(spoken);
}

export function cancel() {
  if (!load) return;
  load.verdicts.end();
  load = null;
  document.body.classList.remove("carrying");
  for (const element of all(".carried")) element.classList.remove("carried");
  clearAim();
  hideCard();
}

export async function drop() {
  const { ids, aim } = load ?? {};
  cancel();
  if (aim) await edit("move", { tasks: ids, ...aim });
}

/** The answer to an earlier change may come during a drag, which then goes on over new columns. */
function carryOn() {
  if (!load) return;
  const { ids, aim, point } = load;
  cancel();
  const lost = aim && (aim.station > state.view.stations.length + 1 || !placeElement(aim));
  if (lost || !ids.every((id) => state.tasks.has(id))) return;
  pickUp(ids);
  aimAt(aim && { ...aim, before: neighbours(aim).find((id) => id === aim.before) ?? null }, point);
}

export function startCarrying() {
  onDrawn(carryOn);
  byId("scroller").addEventListener("scroll", () => load?.verdicts.ask());
}
