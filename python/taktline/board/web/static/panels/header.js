// The bar at the top: the file, whether it is saved, undo and redo, and the ways in and out.

import { button } from "../controls.js";
import { offerDownloads } from "../dialogs/downloads.js";
import { showKeys } from "../dialogs/keys.js";
import { showOrigin } from "../dialogs/origin.js";
import { byId, fill } from "../dom.js";
import { icon } from "../icons.js";
import { travel } from "../session.js";
import { state, subscribe } from "../state.js";

export function startHeader() {
  const undo = button("Undo", () => travel("undo"), { icon: "undo", bare: true });
  const redo = button("Redo", () => travel("redo"), { icon: "redo", bare: true });
  fill(
    byId("commands"),
    undo,
    redo,
    button("Keys", showKeys, { icon: "keys", bare: true }),
    button("Open", () => (location.hash = "start"), { icon: "open", class: "quiet" }),
    button("Download", offerDownloads, { icon: "download", class: "quiet" }),
  );
  byId("file").addEventListener("click", showOrigin);
  subscribe(["status"], () => {
    const { origin, status, undo: undoes, redo: redoes } = state.view;
    byId("file").textContent = origin.file;
    document.title = `${origin.file} – Taktline`;
    Object.assign(undo, { disabled: !undoes, title: undoes ? `Undo: ${undoes}` : "Undo" });
    Object.assign(redo, { disabled: !redoes, title: redoes ? `Redo: ${redoes}` : "Redo" });
    const saved = byId("saved");
    saved.className = status.unsaved ? "bad" : "";
    saved.title = status.unsaved ?? "Each change is saved in your data folder.";
    fill(
      saved,
      icon(status.unsaved ? "warning" : "check"),
      status.unsaved ? `Not saved: ${status.unsaved}` : "Saved",
    );
  });
}
