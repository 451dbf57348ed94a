// Buttons and form fields, the same everywhere.

import { h } from "./dom.js";
import { icon } from "./icons.js";

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {{icon?: import("./icons.js").Icon, bare?: boolean} & Record<string, unknown>} [more]
 *   With `bare` only the icon shows. The rest are attributes.
 */
export function button(label, onclick, more) {
  const { icon: name, bare, ...attributes } = more ?? {};
  const named = bare ? { "aria-label": label, title: label, class: "quiet square" } : {};
  return h(
    "button",
    { type: "button", "data-key": label, onclick: () => onclick(), ...named, ...attributes },
    name && icon(name),
    !bare && label,
  );
}

/**
 * @param {string} name
 * @param {string} value
 * @param {string} [placeholder]
 */
export function input(name, value, placeholder = "") {
  const plain = { autocomplete: "off", spellcheck: "false" };
  return h("input", { type: "text", name, value, placeholder, "data-key": name, ...plain });
}

/**
 * @param {string} name
 * @param {string} value
 * @param {string[][]} options Each a value and its label.
 * @param {(value: string) => unknown} [onchange]
 */
export function menu(name, value, options, onchange) {
  const select = h(
    "select",
    { name, "data-key": name },
    options.map(([key, label]) => h("option", { value: key, selected: key === value }, label)),
  );
  if (onchange) select.addEventListener("change", () => onchange(select.value));
  return select;
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [kind]
 */
export function field(label, control, kind = "") {
  control.setAttribute("aria-label", label);
  return h("label", { class: `field ${kind}` }, h("span", {}, label), control);
}

/**
 * A field as the server declares it: a tick, a menu or a text.
 * @param {import("./types.js").Field} about
 * @param {string | boolean} value
 */
export function declared({ name, label, blank, menu: choices, tick }, value) {
  const box = { type: "checkbox", name, "data-key": name, checked: Boolean(value) };
  if (tick) return field(label, h("input", box));
  const text = String(value);
  return field(label, choices.length ? menu(name, text, choices) : input(name, text, blank));
}

/**
 * The texts of a form. Fields named `group:key` are gathered in an object for each group.
 * @param {HTMLFormElement} form
 */
export function valuesOf(form) {
  /** @type {Record<string, any>} */
  const values = {};
  new FormData(form).forEach((value, name) => {
    const [group, ...key] = name.split(":");
    values[group] = key.length ? { ...values[group], [key.join(":")]: value } : value;
  });
  return values;
}

/**
 * A banner for each assumption, with a button for the other reading.
 * @param {import("./types.js").Assumption[]} assumptions
 * @param {(index: number) => unknown} readOtherwise
 */
export function assumed(assumptions, readOtherwise) {
  return assumptions.map(({ text, answer }, index) =>
    h(
      "div",
      { class: "banner asking assumed" },
      icon("warning"),
      h("span", {}, text),
      !!answer && button(answer, () => readOtherwise(index)),
    )
  );
}

/** @param {[string, string | false][]} rows A row without a value is left out. */
export function facts(rows) {
  const shown = rows.filter(([, value]) => value);
  return h("dl", { class: "facts" }, shown.flatMap(([k, v]) => [h("dt", {}, k), h("dd", {}, v)]));
}
