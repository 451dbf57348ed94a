// Short messages: for the eye at the foot of the page, and for a screen reader.

import { button } from "./controls.js";
import { byId, fill, h } from "./dom.js";
import { icon } from "./icons.js";

const MILLISECONDS = { done: 4000, warning: 9000 };
let timer = 0;

/**
 * @param {string} message
 * @param {keyof typeof MILLISECONDS} [kind]
 */
export function toast(message, kind = "done") {
  const place = byId("toast");
  const parts = [icon(kind === "done" ? "check" : "warning"), h("span", {}, message)];
  fill(
    place,
    h("div", { class: kind }, parts, button("Close", closeToast, { icon: "cross", bare: true })),
  );
  clearTimeout(timer);
  timer = setTimeout(closeToast, MILLISECONDS[kind]);
}

export function closeToast() {
  fill(byId("toast"));
}

/** @param {string} message For a screen reader alone. */
export function announce(message) {
  byId("announcer").textContent = message;
}
