// What the reader took for what in the file that the board came from.

import { facts } from "../controls.js";
import { h } from "../dom.js";
import { roleName } from "../opening/roles.js";
import { state } from "../state.js";
import { openDialog } from "./dialog.js";

export function showOrigin() {
  const { file, roles, notices } = state.view.origin;
  const taken = Object.entries(roles);
  openDialog(`How ${file} was read`, [
    taken.length > 0 && facts(taken.map(([role, header]) => [roleName(role), header])),
    h("ul", { class: "notices" }, notices.map((notice) => h("li", {}, notice))),
    h(
      "p",
      { class: "hint" },
      "The file itself is never changed. To read it another way, open it again.",
    ),
  ]);
}
