// The first page: drop a file, go on with earlier work, or pick an example.

import { get, post } from "../api.js";
import { byId, fill, h } from "../dom.js";
import { succeeds } from "../session.js";
import { showReading } from "./reading.js";
import { upload } from "./upload.js";

/** @param {File | undefined} file */
function read(file) {
  return file && succeeds(upload(file).then(showReading));
}

/**
 * @param {string} title
 * @param {string} about
 * @param {() => unknown} onclick
 */
function choice(title, about, onclick) {
  return h("button", { class: "choice", onclick }, h("b", {}, title), h("span", {}, about));
}

export async function drawStart() {
  /** @type {import("../types.js").Start} */
  const { examples, recent } = await get("start");
  const openExample = async (/** @type {string} */ name) => {
    location.hash = (await post("examples", { name })).board;
  };
  const when = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });
  fill(
    byId("examples"),
    examples.map(({ name, title, about }) =>
      choice(title, about, () => succeeds(openExample(name)))
    ),
  );
  fill(
    byId("recent"),
    recent.map(({ id, file, saved }) =>
      choice(file, when.format(saved * 1000), () => (location.hash = id))
    ),
  );
  byId("recent-section").hidden = !recent.length;
}

export function startOpening() {
  const picker = /** @type {HTMLInputElement} */ (byId("first-file"));
  picker.addEventListener("change", async () => {
    await read(picker.files?.[0]);
    picker.value = "";
  });
  byId("choose-file").addEventListener("click", () => picker.click());
  // On every page: a browser would otherwise leave the board to show the file.
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(type, (event) => {
      event.preventDefault();
      byId("drop-zone").classList.toggle("aimed", type === "dragover");
      if (type === "drop") read(event.dataTransfer?.files[0]);
    });
  }
}
