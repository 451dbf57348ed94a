// Sends this tab's changes one after another, and follows those that come from elsewhere.

import { get, messageOf, post, Refusal } from "./api.js";
import { all, byId } from "./dom.js";
import { capital, counted, sentence } from "./format.js";
import { setStatus, setView, state } from "./state.js";
import { toast } from "./toast.js";

const POLL_MILLISECONDS = { busy: 150, idle: 2000 };
const STALE = 409;

/** @type {Promise<unknown>} */
let queue = Promise.resolve();
let timer = 0;

/**
 * Each request waits for the one before it, and so carries the revision that that one gave.
 * @template T
 * @param {() => Promise<T>} work
 */
function inTurn(work) {
  const done = queue.then(work);
  queue = done.catch(() => {});
  return done;
}

/** @param {string} [tail] */
export function boardPath(tail = "") {
  return `boards/${state.view.id}${tail}`;
}

/** @param {import("./types.js").View} view */
function show(view) {
  setView(view);
  pollLater();
}

/**
 * @param {string} id
 * @param {() => void} makeRoom Called before it is drawn, since the chart measures its place.
 */
export function openBoard(id, makeRoom) {
  return inTurn(async () => {
    const view = await get(`boards/${encodeURIComponent(id)}`);
    makeRoom();
    show(view);
  });
}

function pollLater() {
  clearTimeout(timer);
  timer = setTimeout(poll, POLL_MILLISECONDS[state.view.status.busy ? "busy" : "idle"]);
}

async function poll() {
  // An open form holds what it was filled from. Its revision must stay too, so that it is refused
  // if another tab has changed that.
  if (all("dialog form").length && !state.view.status.solving) return pollLater();
  try {
    await inTurn(async () => {
      /** @type {import("./types.js").Status} */
      const status = await get(boardPath("/status"));
      if (status.revision === state.view.status.revision) return setStatus(status);
      if (!status.outcome) toast("This board was changed in another tab, and is up to date again.");
      setView(await get(boardPath()));
    });
    byId("offline").hidden = true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    byId("offline").hidden = false;
  }
  return pollLater();
}

/**
 * Ask for a change. It throws a Refusal if the server makes none.
 * @param {string} action
 * @param {object} [body]
 */
export function request(action, body = {}) {
  return inTurn(async () => {
    const revision = state.view.status.revision;
    try {
      show(await post(boardPath(`/${action}`), { ...body, revision }));
    } catch (error) {
      if (error instanceof Refusal && error.status === STALE) show(await get(boardPath()));
      throw error;
    }
  });
}

/** @param {Promise<unknown>} work A refusal of it is shown as a message. */
export async function succeeds(work) {
  try {
    await work;
    return true;
  } catch (error) {
    toast(capital(messageOf(error)), "warning");
    return false;
  }
}

/**
 * Make a change, and say what it did or what it broke.
 * @param {() => Promise<unknown>} change
 */
export async function tell(change) {
  await queue;
  const { problems, status } = state.view;
  const known = new Set(problems.map((problem) => problem.message));
  await change();
  if (state.view.status.revision === status.revision) return;
  const [first, ...more] = state.view.problems.filter((problem) => !known.has(problem.message));
  const rest = more.length ? ` (and ${counted(more.length, "more problem")})` : "";
  if (first) toast(sentence(first) + rest, "warning");
  else toast(state.view.undo ?? "");
}

/**
 * @param {string} name
 * @param {object} [body]
 */
export function edit(name, body) {
  return succeeds(tell(() => request(`edits/${name}`, body)));
}

/** @param {"undo" | "redo"} direction */
export async function travel(direction) {
  const label = state.view[direction];
  if (label && (await succeeds(request(direction)))) {
    toast(`${direction === "undo" ? "Undone" : "Redone"}: ${label}`);
  }
}

/** @param {string[]} tasks Locks them, or frees them if all are locked. */
export function toggleLock(tasks) {
  const locked = !tasks.every((id) => state.positions.get(id)?.placed.locked);
  return edit("lock", { tasks, locked });
}

/** Wait for the changes that are under way. */
export function settled() {
  return queue;
}
