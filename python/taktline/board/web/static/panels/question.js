// What is asked of the line. Each change is sent at once, and can be undone like any other.

import { messageOf } from "../api.js";
import { field, input, menu, valuesOf } from "../controls.js";
import { all, byId, fill, h } from "../dom.js";
import { capital } from "../format.js";
import { request } from "../session.js";
import { state, subscribe } from "../state.js";

const form = /** @type {HTMLFormElement} */ (byId("question-form"));
const DEMAND = ["demand", "available_time", "efficiency"];

/** What the form was last drawn from. */
let drawnFrom = "";
/** The revision at which the server refused what stands in the form. */
let refusedAt = 0;

/**
 * @param {string} title
 * @param {import("../dom.js").Child[]} fields
 */
function section(title, ...fields) {
  return h("fieldset", {}, h("legend", {}, title), fields);
}

/**
 * A field that shows only while other fields have certain values.
 * @param {string} when As in "pace=demand", or "staffing=parallel,crew".
 * @param {HTMLElement} element
 */
function only(when, element) {
  element.dataset.when = when;
  return element;
}

function sections() {
  const { question, unit, layout, staffing, models, amounts, tasks } = state.view;
  /** @type {(label: string, name: string, placeholder?: string) => HTMLElement} */
  const text = (label, name, placeholder) =>
    field(label, input(name, question[name] ?? "", placeholder));
  const pace = DEMAND.some((name) => question[name]) ? "demand" : "cycle";
  const varies = models.length > 0 || tasks.some((task) => task.fields.take_rate);
  const holds = [
    (question.machine_types || tasks.some((t) => t.machine)) &&
    text("Machine types", "machine_types", "any"),
    (question.peak_time || varies) && text("Peak time", "peak_time", "any"),
    ...amounts.map((name) =>
      field(name, input(`limits:${name}`, question.limits?.[name] ?? "", "any"))
    ),
  ].filter(Boolean);
  const rebalance = h("input", {
    type: "checkbox",
    name: "rebalance",
    "data-key": "rebalance",
    checked: !!question.rebalance,
  });
  return [
    section(
      "Pace",
      field("Given by", menu("pace", pace, [["cycle", "Cycle time"], ["demand", "Demand"]])),
      only("pace=cycle", text("Cycle time", "cycle_time", "the shortest")),
      only("pace=demand", text("Demand", "demand", "units")),
      only("pace=demand", text("Available time", "available_time", "as in 7.5h")),
      only("pace=demand", text("Usable share", "efficiency", "100%")),
      field(
        "Times are in",
        menu("unit", unit, [["", "Seconds, assumed"], ["s", "Seconds"], ["min", "Minutes"], [
          "h",
          "Hours",
        ]]),
      ),
    ),
    models.length > 0 &&
    section(
      "Demand by model",
      ...models.map((m) => field(m, input(`mix:${m}`, question.mix?.[m] ?? "", "1"))),
    ),
    section(
      "Line",
      field(
        "Layout",
        menu("layout", layout, [["straight", "Straight"], ["u", "U-shaped"], [
          "two-sided",
          "Two-sided",
        ]]),
      ),
      only(
        "layout=straight,u",
        field(
          "A station has",
          menu("staffing", layout === "two-sided" ? "one" : staffing, [["one", "One operator"], [
            "parallel",
            "Parallel operators",
          ], [
            "crew",
            "A crew",
          ]]),
        ),
      ),
      only(
        "layout=straight,u staffing=parallel,crew",
        field("Up to", input("size", question.parallel ?? question.crew ?? "2")),
      ),
      text("Stations at most", "stations", "any"),
      only("several=true", text("Operators at most", "operators", "any")),
      only(
        "several=true",
        field(
          "Fewest",
          menu("objective", question.objective ?? "", [["", "Operators"], [
            "stations",
            "Stations",
          ]]),
        ),
      ),
    ),
    holds.length > 0 && section("A station holds at most", ...holds),
    section(
      "Solve",
      field("Move few tasks", rebalance),
      only("rebalance=on", text("Moves at most", "max_moves", "any")),
      text("Time limit (s)", "time_limit", "10"),
    ),
  ];
}

/** Hide the fields that do not apply, and give the values of the others as a question. */
function applicable() {
  const values = valuesOf(form);
  values.several = String(values.layout === "two-sided" || values.staffing !== "one");
  for (const element of all("[data-when]", form)) {
    const conditions = (element.dataset.when ?? "").split(" ").map((text) => text.split("="));
    element.hidden = !conditions.every(([name, wanted]) =>
      wanted.split(",").includes(values[name])
    );
    if (element.hidden) values[all("[name]", element)[0].getAttribute("name") ?? ""] = "";
  }
  const { pace, staffing, size, several, unit, rebalance, ...question } = values;
  question.parallel = staffing === "parallel" ? size : "";
  question.crew = staffing === "crew" ? size : "";
  question.rebalance = Boolean(rebalance);
  const mixed = Object.values(question.mix ?? {}).some(Boolean);
  const unfinished = pace === "demand" && !(question.available_time && (question.demand || mixed));
  return { question, unit, unfinished };
}

/** @param {string} message */
function complain(message) {
  byId("question-error").textContent = message;
  refusedAt = message ? state.view.status.revision : 0;
}

async function submit() {
  const { question, unit, unfinished } = applicable();
  if (unfinished) return complain("Fill in the demand and the available time.");
  try {
    complain("");
    await request("edits/question", { question, unit });
  } catch (error) {
    complain(capital(messageOf(error)));
  }
}

/** Whether the form shows something other than the question that would be solved. */
export function questionIsUnsent() {
  return refusedAt > 0;
}

function draw() {
  const { id, question, unit, layout, models, amounts, tasks, status } = state.view;
  const optional = [
    tasks.some((task) => task.machine),
    tasks.some((task) => task.fields.take_rate),
  ];
  const source = JSON.stringify([id, question, unit, layout, models, amounts, optional]);
  if (source === drawnFrom && (!refusedAt || refusedAt === status.revision)) return;
  drawnFrom = source;
  complain("");
  // The answer to one field's change comes while the next is being typed in, so that one stays.
  const active = document.activeElement;
  const typing = active instanceof HTMLInputElement && active.type === "text" &&
    form.contains(active);
  if (!typing) fill(form, sections());
  else refill(active);
  applicable();
}

/** @param {HTMLInputElement} active Keeps its element, and with it the caret and what is typed. */
function refill(active) {
  const fresh = h("form", {}, sections());
  for (const control of /** @type {HTMLInputElement[]} */ (all("[name]", form))) {
    const twin = /** @type {HTMLInputElement | null} */ (fresh.elements.namedItem(control.name));
    const edited = control === active && active.dataset.edited;
    if (twin && !edited && control.value !== twin.value) control.value = twin.value;
    if (twin) control.checked = twin.checked;
  }
}

export function startQuestion() {
  subscribe(["view"], draw);
  subscribe(["view"], () => {
    fill(byId("question-notices"), state.view.notices.map((text) => h("li", {}, capital(text))));
  });
  form.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLElement) target.dataset.edited = "yes";
  });
  form.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLElement) delete target.dataset.edited;
    submit();
  });
  form.addEventListener("submit", (event) => event.preventDefault());
}
