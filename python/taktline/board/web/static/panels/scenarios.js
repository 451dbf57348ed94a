// Named scenarios: keep the board as it stands, go back to one, or compare two.

import { button, input } from "../controls.js";
import { compare } from "../dialogs/compare.js";
import { byId, fill, h } from "../dom.js";
import { edit } from "../session.js";
import { state, subscribe } from "../state.js";

/** @param {string} name */
function row(name) {
  /** @type {(verb: string) => Record<string, string>} */
  const named = (verb) => ({ "aria-label": `${verb} ${name}`, "data-key": `${verb} ${name}` });
  return h(
    "li",
    {},
    h("b", { title: name }, name),
    button("Compare", () => compare(name), named("Compare")),
    button("Load", () => edit("load-scenario", { name }), named("Load")),
    button(`Delete ${name}`, () => edit("delete-scenario", { name }), {
      icon: "remove",
      bare: true,
    }),
  );
}

function draw() {
  const { scenarios } = state.view;
  const hint = "A scenario holds the stations, the tasks' data and the question, as they are now.";
  fill(
    byId("scenario-list"),
    scenarios.length
      ? h("ul", { class: "scenarios" }, scenarios.map(row))
      : h("p", { class: "hint" }, hint),
  );
}

export function startScenarios() {
  const name = input("name", "", "Name, as in Today");
  name.setAttribute("aria-label", "Name of the scenario");
  const form = byId("scenario-form");
  fill(form, name, h("button", { type: "submit" }, "Keep"));
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (await edit("keep-scenario", { name: name.value })) name.value = "";
  });
  subscribe(["view"], draw);
}
