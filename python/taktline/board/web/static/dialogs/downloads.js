// The files that the board can be downloaded as.

import { send } from "../api.js";
import { h } from "../dom.js";
import { boardPath, settled, succeeds } from "../session.js";
import { state } from "../state.js";
import { toast } from "../toast.js";
import { openDialog } from "./dialog.js";

const KINDS = [
  ["xlsx", "Workbook", "Tables and a chart, for Excel."],
  ["html", "Page", "To show and to print, with a sheet for each station."],
  ["csv", "CSV", "A row for each task, with its station."],
  ["json", "JSON", "The whole result, for other programs."],
  ["board.json", "Whole board", "With its locks, scenarios and history."],
];

/** @param {string} kind */
async function download(kind) {
  await settled();
  const file = await (await send(boardPath(`/downloads/${kind}`))).blob();
  const stem = state.view.origin.file.replace(/(-balance)?(\.board)?\.\w+$/, "");
  const link = h("a", { href: URL.createObjectURL(file), download: `${stem}-balance.${kind}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  toast(`Downloaded ${link.download}`);
}

export function offerDownloads() {
  const choices = KINDS.map(([kind, title, about]) => {
    const onclick = async () => {
      dialog.setAttribute("aria-busy", "true");
      await succeeds(download(kind));
      dialog.close();
    };
    return h("button", { class: "choice", onclick }, h("b", {}, title), h("span", {}, about));
  });
  const hint = h("p", { class: "hint" }, "Each of them can be opened on the board again.");
  const dialog = openDialog("Download", [h("div", { class: "choices" }, choices), hint]);
}
