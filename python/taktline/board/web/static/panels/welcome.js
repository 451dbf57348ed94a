// A note over a board that has just been opened: earlier work, how it was read, or what is missing.

import { button } from "../controls.js";
import { showOrigin } from "../dialogs/origin.js";
import { byId, fill, h } from "../dom.js";
import { counted } from "../format.js";
import { showReading } from "../opening/reading.js";
import { roleName } from "../opening/roles.js";
import { succeeds } from "../session.js";
import { state, subscribe } from "../state.js";

/** @type {{board: string, upload: string} | null} Earlier work on the command line's file. */
let resumed = null;
/** The board and the revision that the note was written for. */
let shownFor = { id: "", revision: 0 };

/** @param {{board: string, upload: string}} work */
export function noteResumed(work) {
  resumed = work;
}

function note() {
  const { id, origin, undo, redo, paced, question } = state.view;
  if (resumed?.board === id) {
    const { upload } = resumed;
    const afresh = button("Start afresh", () => succeeds(showReading(upload)));
    return [h("span", {}, "Your earlier work on this file is back."), afresh];
  }
  if (undo || redo) return [];
  const roles = Object.entries(origin.roles).filter(([role, header]) => {
    return role && role !== "amount" && !header.toLowerCase().startsWith(role);
  });
  const taken = roles.map(([role, header]) => `“${header}” as ${roleName(role).toLowerCase()}`);
  const open = !paced && !question.stations && !question.operators;
  const sentences = [
    open && "There is no cycle time yet: give yours under Question.",
    taken.length > 0 && `Read ${taken.join(", ")}.`,
    origin.notices.length > 0 && `The reader left ${counted(origin.notices.length, "note")}.`,
  ].filter(Boolean);
  const more = origin.notices.length > 0 &&
    button("Show them", showOrigin);
  return sentences.length || more ? [h("span", {}, sentences.join(" ")), more] : [];
}

function draw() {
  const { id, status: { revision } } = state.view;
  const close = () => fill(byId("welcome"));
  if (id === shownFor.id) return revision === shownFor.revision || close();
  shownFor = { id, revision };
  const parts = note();
  const closer = button("Close", close, { icon: "cross", bare: true });
  return fill(
    byId("welcome"),
    parts.length > 0 && h("div", { class: "banner note" }, parts, closer),
  );
}

export function startWelcome() {
  subscribe(["view"], draw);
}
