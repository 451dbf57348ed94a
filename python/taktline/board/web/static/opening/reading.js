// A preview of the table with a menu over each column, and the reader's question if it has one.

import { post } from "../api.js";
import { assumed, button, field, menu } from "../controls.js";
import { byId, fill, h } from "../dom.js";
import { capital, counted } from "../format.js";
import { icon } from "../icons.js";
import { succeeds } from "../session.js";
import { roleName } from "./roles.js";
import { pickFile, upload } from "./upload.js";

/** @typedef {import("../types.js").Reading} Reading */

const UNITS = [["", "As the table says"], ["s", "Seconds"], ["min", "Minutes"], ["h", "Hours"]];
const DECIMALS = [["", "As the table shows"], [".", "Point: 1.5"], [",", "Comma: 1,5"]];
const ENCODINGS = [
  ["", "As the file suggests"],
  ["utf-8", "Unicode"],
  ["cp1252", "Western European"],
  ["cp1250", "Central European"],
  ["cp1254", "Turkish"],
  ["cp1251", "Cyrillic"],
  ["gb18030", "Chinese"],
  ["cp932", "Japanese"],
  ["cp949", "Korean"],
];

/**
 * Read an upload with the choices so far and one more, and show what comes of it.
 * @param {string} id
 * @param {object} [change]
 */
export async function showReading(id, change = {}) {
  /** @type {Reading} */
  const reading = await post(`uploads/${id}/reading`, change);
  if (reading.saved) return openUpload(id);
  fill(byId("reading"), page(reading));
  if (location.hash !== "#reading") location.hash = "reading";
  return undefined;
}

/** @param {string} id */
async function openUpload(id) {
  location.hash = (await post(`uploads/${id}/board`)).board;
}

/**
 * @param {Reading} reading
 * @param {object} change
 */
function choose(reading, change) {
  return succeeds(showReading(reading.upload, change));
}

/** @param {Reading} reading */
async function chooseArcs(reading) {
  const file = await pickFile();
  if (file) await succeeds(upload(file).then((arcs) => showReading(reading.upload, { arcs })));
}

/** @param {Reading} reading */
function verdict(reading) {
  const { summary, question, error, answers } = reading;
  if (summary) return h("div", { class: "banner good" }, icon("check"), h("span", {}, summary));
  const buttons = answers.map((label, answer) => button(label, () => choose(reading, { answer })));
  if (reading.asks_for_precedence) {
    buttons.push(button("From another file…", () => chooseArcs(reading)));
  }
  return h(
    "div",
    { class: `banner ${question ? "asking" : "bad"}`, role: "alert" },
    icon("warning"),
    h(
      "div",
      {},
      h("p", {}, question ? capital(question) : error),
      h("div", { class: "actions" }, buttons),
    ),
  );
}

/**
 * @param {Reading} reading
 * @param {import("../types.js").Preview} table
 */
function settings(reading, table) {
  const { choices, sheets, arcs } = reading;
  /** @type {(label: string, key: string, options: string[][], value?: string) => HTMLElement} */
  const setting = (label, key, options, value = choices[key] ?? "") =>
    field(
      label,
      menu(key, value, options, (chosen) => choose(reading, { setting: key, value: chosen })),
    );
  const orders = [
    ["", "As the table says"],
    ["rows", "The order of the rows"],
    ["none", "Any order will do"],
    ...sheets.filter((name) => name !== table.sheet).map((name) => [name, `Sheet ${name}`]),
    ["*", arcs || "From another file…"],
  ];
  const precedence = menu(
    "precedence",
    arcs ? "*" : choices.precedence ?? "",
    orders,
    (chosen) =>
      chosen === "*"
        ? chooseArcs(reading)
        : choose(reading, { setting: "precedence", value: chosen }),
  );
  return h(
    "div",
    { class: "settings" },
    sheets.length > 1 && setting("Sheet", "sheet", sheets.map((name) => [name, name]), table.sheet),
    field("Precedence", precedence),
    setting("Times are in", "unit", UNITS),
    setting("Decimal mark", "decimal", DECIMALS),
    !table.sheet && setting("Letters", "encoding", ENCODINGS),
  );
}

/**
 * @param {Reading} reading
 * @param {import("../types.js").Preview} table
 */
function preview(reading, table) {
  const heads = table.columns.map(({ header, role }, column) => {
    const roles = new Set(["", ...reading.roles, role]);
    const options = [...roles].map((
      own,
    ) => [own, own || reading.summary ? roleName(own) : "Not decided"]);
    const choice = menu(
      `column-${column}`,
      role,
      options,
      (chosen) => choose(reading, { column, role: chosen }),
    );
    choice.setAttribute("aria-label", `What ${header || `column ${column + 1}`} holds`);
    return h(
      "th",
      { class: role && "taken" },
      choice,
      h("span", {}, header || `Column ${column + 1}`),
    );
  });
  const rows = table.rows.map(([number, cells]) =>
    h(
      "tr",
      {},
      h("th", {}, number),
      table.columns.map(({ role }, at) => h("td", { class: role && "taken" }, cells[at])),
    )
  );
  const more = table.row_count - rows.length;
  return h(
    "div",
    { class: "preview", tabindex: 0, role: "group", "aria-label": "Preview of the table" },
    h("table", {}, h("thead", {}, h("tr", {}, h("th"), heads)), h("tbody", {}, rows)),
    more > 0 && h("p", { class: "hint" }, `and ${counted(more, "more row")}`),
  );
}

/** @param {Reading} reading */
function page(reading) {
  const { table, file, summary, notices } = reading;
  const leftOut = (table?.left_out ?? []).slice(0, 5).map(([row, text]) => {
    const keep = () => choose(reading, { keep_row: row });
    return h(
      "li",
      {},
      `Row ${row} is left out: ${text} `,
      button("Keep it", keep, { class: "chip" }),
    );
  });
  const others = notices.filter((notice) => !leftOut.length || !notice.includes("“Keep it"));
  const open = () => succeeds(openUpload(reading.upload));
  return [
    h(
      "header",
      {},
      h(
        "div",
        {},
        h("h1", {}, file),
        h("p", { class: "hint" }, table ? "Check what each column is taken for." : ""),
      ),
      button("Back", () => (location.hash = "start")),
      reading.chosen && button("Forget my choices", () => choose(reading, { forget: true })),
      button("Open the board", open, { class: "primary", disabled: !summary }),
    ),
    verdict(reading),
    ...assumed(reading.assumptions, (assumption) => choose(reading, { assumption })),
    table && settings(reading, table),
    table && preview(reading, table),
    h("ul", { class: "notices" }, leftOut, others.map((notice) => h("li", {}, notice))),
  ];
}
