// What is asked of the line. Each change is sent at once, and can be undone like any other.

import { messageOf } from "../api.js";
import { declared, field, input, menu, valuesOf } from "../controls.js";
import { all, byId, fill, h } from "../dom.js";
import { capital } from "../format.js";
import { request } from "../session.js";
import { state, subscribe } from "../state.js";

const form = /** @type {HTMLFormElement} */ (byId("question-form"));
const DEMAND = ["demand", "available_time", "efficiency"];
const MENUS = {
  pace: { cycle: "Cycle time", demand: "Demand" },
  unit: { "": "Seconds, assumed", s: "Seconds", min: "Minutes", h: "Hours" },
  staffing: { one: "One operator", parallel: "Parallel operators", crew: "A crew" },
};

/** What the form was last drawn from. */
let drawnFrom = "";
/** The revision at which the server refused what stands in the form. */
let refusedAt = 0;

/**
 * A field that shows only while other fields have certain values.
 * @param {string} when As in "pace=demand", or "staffing=parallel,crew".
 * @param {HTMLElement} element
 */
function only(when, element) {
  if (when) element.dataset.when = when;
  return element;
}

/**
 * @param {string} label
 * @param {keyof typeof MENUS} name
 * @param {string} value
 */
function choice(label, name, value) {
  return field(label, menu(name, value, Object.entries(MENUS[name])));
}

/** The page's own controls, by the field of the server's that they stand before or after. */
function ownControls() {
  const { question, unit, layout, staffing } = state.view;
  const pace = DEMAND.some((name) => question[name]) ? "demand" : "cycle";
  const size = field("Up to", input("size", question.parallel ?? question.crew ?? "2"));
  const staffed = choice("A station has", "staffing", layout === "two-sided" ? "one" : staffing);
  /** @type {Record<string, {before?: HTMLElement[], after?: HTMLElement[]}>} */
  const controls = {
    cycle_time: { before: [choice("Given by", "pace", pace)] },
    efficiency: { after: [choice("Times are in", "unit", unit)] },
    layout: {
      after: [
        only("layout=straight,u", staffed),
        only("layout=straight,u staffing=parallel,crew", size),
      ],
    },
  };
  return controls;
}

function sections() {
  const own = ownControls();
  const fields = state.view.question_fields;
  const drawn = (/** @type {import("../types.js").QuestionField} */ each) => [
    ...(own[each.name]?.before ?? []),
    only(each.when, declared(each, each.value)),
    ...(own[each.name]?.after ?? []),
  ];
  return [...new Set(fields.map((each) => each.section))].map((title) => {
    const controls = fields.filter((each) => each.section === title).flatMap(drawn);
    return h("fieldset", {}, h("legend", {}, title), controls);
  });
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
  const { pace, staffing, size, several, unit, ...question } = values;
  question.parallel = staffing === "parallel" ? size : "";
  question.crew = staffing === "crew" ? size : "";
  for (const { name, tick } of state.view.question_fields) {
    if (tick) question[name] = Boolean(question[name]);
  }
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
  const { id, question, question_fields, unit, layout, status } = state.view;
  const source = JSON.stringify([id, question, question_fields, unit, layout]);
  if (source === drawnFrom && (!refusedAt || refusedAt === status.revision)) return;
  drawnFrom = source;
  complain("");
  refill();
  applicable();
}

/** The answer to one field's change comes while the next is in use, so the elements stay. */
function refill() {
  const fresh = h("form", {}, sections());
  const [controls, twins] = [form, fresh].map((own) => {
    return /** @type {HTMLInputElement[]} */ (all("[name]", own));
  });
  const names = [controls, twins].map((own) => String(own.map((control) => control.name)));
  if (names[0] !== names[1]) return fill(form, Array.from(fresh.children));
  return controls.forEach((control, at) => {
    const { value, checked } = twins[at];
    const beingTyped = control === document.activeElement && control.dataset.edited;
    if (!beingTyped && control.value !== value) control.value = value;
    control.checked = checked;
  });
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
