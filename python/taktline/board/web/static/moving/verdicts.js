// What a drop of the carried tasks would break at each place. The server is asked about the
// stations in view, and about others as they come into it, so a long line is marked as soon.

import { messageOf, post } from "../api.js";
import { all, byId, mark } from "../dom.js";
import { capital } from "../format.js";
import { WORDS } from "../problems.js";
import { boardPath, settled } from "../session.js";
import { state } from "../state.js";
import { toast } from "../toast.js";

/** @typedef {import("../types.js").Problem} Problem */

const AHEAD = 3; // stations beyond each edge

/**
 * @param {HTMLElement} element
 * @param {Problem[] | undefined} problems
 */
function markPlace(element, problems) {
  const kind = problems?.[0]?.kind;
  mark(element, "data-verdict", problems ? (kind ? "illegal" : "legal") : "");
  mark(element, "data-why", kind ? WORDS[kind] ?? kind : "");
}

/** The numbers of the stations in view or nearly so. The one past the last is a new station. */
function inView() {
  const { scrollLeft, clientWidth } = byId("scroller");
  const columns = [...all(".station"), byId("new-station")];
  const seen = columns.map(({ offsetLeft, offsetWidth }) =>
    offsetLeft + offsetWidth > scrollLeft && offsetLeft < scrollLeft + clientWidth
  );
  const [first, last] = [seen.indexOf(true) - AHEAD, seen.lastIndexOf(true) + AHEAD];
  return columns.flatMap((_, at) => (at >= first && at <= last ? [at + 1] : []));
}

export class Verdicts {
  /**
   * @param {string[]} tasks
   * @param {() => void} onAnswer
   */
  constructor(tasks, onAnswer) {
    this.tasks = tasks;
    this.onAnswer = onAnswer;
    /** @type {Map<number, Problem[][]>} By station, and then by place. */
    this.known = new Map();
    this.asking = this.ended = false;
  }

  /** One request at a time; what has come into view during it follows. */
  async ask() {
    if (this.asking || this.ended) return;
    const wanted = inView().filter((number) => !this.known.has(number));
    if (!wanted.length) return;
    const [first, last] = [wanted[0], wanted[wanted.length - 1]];
    this.asking = true;
    try {
      await settled();
      if (this.ended) return;
      /** @type {{targets: import("../types.js").Targets}} */
      const { targets } = await post(boardPath("/targets"), { tasks: this.tasks, first, last });
      if (this.ended) return;
      targets.forEach((places, at) => this.known.set(first + at, places));
    } catch (error) {
      if (!this.ended) toast(capital(messageOf(error)), "warning");
      return;
    }
    this.asking = false;
    this.draw();
    this.onAnswer();
    this.ask();
  }

  /** A new station has one mark, so a drop on it goes to the first of its places that fits. */
  placeInNewStation() {
    const places = this.known.get(state.view.stations.length + 1) ?? [];
    return Math.max(0, places.findIndex((problems) => !problems.length));
  }

  draw() {
    const columns = byId("stations").children;
    for (const [number, places] of this.known) {
      if (number > columns.length) markPlace(byId("new-station"), places[this.placeInNewStation()]);
      else all(".place", columns[number - 1]).forEach((own, at) => markPlace(own, places[at]));
    }
  }

  end() {
    this.ended = true;
    for (const element of all("[data-verdict]")) markPlace(element, undefined);
  }
}
