// Changing a task's data, or adding a task.

import { declared, field, input } from "../controls.js";
import { request, tell } from "../session.js";
import { select, state, taskOf } from "../state.js";
import { openForm } from "./dialog.js";

/** @param {string | null} id Null for a new task. */
export function editTask(id) {
  const task = id === null ? null : taskOf(id);
  const { unit, models, amounts, task_fields } = state.view;
  /** @type {Record<string, any>} */
  const cells = { ...task, predecessors: "", time: "", ...task?.fields };
  /** @type {(label: string, name: string, placeholder?: string, kind?: string) => HTMLElement} */
  const text = (label, name, placeholder, kind) =>
    field(label, input(name, cells[name] ?? "", placeholder), kind);
  const inUnit = unit ? ` (${unit})` : "";
  const times = models.map((m) =>
    field(`Time of ${m}${inUnit}`, input(`times:${m}`, cells.times?.[m] ?? ""))
  );
  const fields = [
    !task && text("Id", "id"),
    ...(models.length ? times : [text(`Time${inUnit}`, "time")]),
    text("Name", "name"),
    text("Predecessors", "predecessors", "ids, as in 4; 7", "wide"),
    ...task_fields.map((each) => declared(each, cells[each.name] ?? "")),
    ...amounts.map((name) => field(name, input(`amounts:${name}`, cells.amounts?.[name] ?? ""))),
  ];
  /**
   * A cell that was left alone is not sent: another tab may have changed it in the meantime.
   * @param {Record<string, any>} values
   * @param {Record<string, any>} edited
   */
  const save = async (values, edited) => {
    await tell(() => request(`edits/${task ? "change" : "add"}-task`, { id, ...edited }));
    select({ selected: [id ?? values.id.trim()].filter((own) => state.tasks.has(own)) });
  };
  const removal = {
    label: "Delete task",
    action: () => tell(() => request("edits/delete-task", { id })),
  };
  return openForm(task ? `Task ${id}` : "New task", fields, save, task ? removal : undefined);
}
