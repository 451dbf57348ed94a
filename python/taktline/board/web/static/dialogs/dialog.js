// A modal dialog. The browser keeps the focus inside it and gives it back afterwards.

import { messageOf } from "../api.js";
import { button, valuesOf } from "../controls.js";
import { h } from "../dom.js";
import { capital } from "../format.js";

/**
 * @param {string} title
 * @param {import("../dom.js").Child[]} content
 * @param {string} [kind]
 */
export function openDialog(title, content, kind = "") {
  const dialog = h("dialog", { class: kind, "aria-label": title }, h("h2", {}, title), content);
  dialog.append(
    button("Close", () => dialog.close(), {
      icon: "cross",
      bare: true,
      class: "quiet square close",
    }),
  );
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/**
 * A form that stays open, with the reason, for as long as the server refuses it.
 * @param {string} title
 * @param {import("../dom.js").Child[]} fields
 * @param {(values: Record<string, any>, edited: Record<string, any>) => Promise<unknown>} save
 * @param {{label: string, action: () => Promise<unknown>}} [removal]
 * @returns {Promise<void>} Settled when it closes.
 */
export function openForm(title, fields, save, removal) {
  const error = h("p", { class: "error", role: "alert" });
  /** @param {() => Promise<unknown>} action */
  const finish = async (action) => {
    try {
      await action();
      dialog.close();
    } catch (refusal) {
      error.textContent = capital(messageOf(refusal));
    }
  };
  const form = h(
    "form",
    {},
    h("div", { class: "fields" }, fields),
    error,
    h(
      "footer",
      {},
      removal &&
        button(removal.label, () => finish(removal.action), {
          icon: "remove",
          class: "quiet bad apart",
        }),
      button("Cancel", () => dialog.close()),
      h("button", { type: "submit", class: "primary" }, "Save"),
    ),
  );
  const first = valuesOf(form);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const values = valuesOf(form);
    const edited = Object.entries(values).filter(([name, value]) =>
      JSON.stringify(value) !== JSON.stringify(first[name])
    );
    finish(() => save(values, Object.fromEntries(edited)));
  });
  const dialog = openDialog(title, [form]);
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve()));
}
