// What the figures rest on: the reader's guesses, each with a way to the other reading.

import { post } from "../api.js";
import { assumed } from "../controls.js";
import { byId, fill } from "../dom.js";
import { showReading } from "../opening/reading.js";
import { boardPath, succeeds } from "../session.js";
import { state, subscribe } from "../state.js";
import { toast } from "../toast.js";

/** @param {number} assumption */
async function readOtherwise(assumption) {
  const { board, upload } = await post(boardPath("/reread"), { assumption });
  if (!board) return showReading(upload);
  location.hash = board;
  return toast("The file is read anew. The first page still has your earlier board.");
}

function draw() {
  const take = (/** @type {number} */ index) => succeeds(readOtherwise(index));
  fill(byId("assumptions"), assumed(state.view.assumptions, take));
}

export function startAssumptions() {
  subscribe(["view"], draw);
}
