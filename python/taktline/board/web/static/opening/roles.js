// What a column can hold, in a user's words.

import { capital } from "../format.js";

/** @type {Record<string, string>} */
const NAMES = {
  "": "Not used",
  task: "Task id",
  current: "Today's station",
  allowed: "Allowed stations",
  together: "Together group",
  apart: "Apart group",
  from: "From node",
  to: "To node",
  model: "Time of a model",
  amount: "Amount to limit",
};

/** @param {string} role */
export function roleName(role) {
  if (role.startsWith("time:")) return `Time of ${role.slice("time:".length)}`;
  return NAMES[role] ?? capital(role.replace("_", " "));
}
