// Renaming and staffing a station.

import { field, input } from "../controls.js";
import { h } from "../dom.js";
import { stationTitle } from "../format.js";
import { request, tell } from "../session.js";
import { state } from "../state.js";
import { openForm } from "./dialog.js";

const HINTS = {
  one: "With more than one, operators work in parallel: they take units in turn.",
  parallel: "They take units in turn. Left blank, the station gets the fewest that fit.",
  crew: "With fewer, the others' tasks go to the last one left. A drop on a free place staffs it.",
};

/** @param {number} station */
export function editStation(station) {
  const { stations, staffing } = state.view;
  const { name, label, staffed, operators } = stations[station - 1];
  const count = staffing === "parallel" ? staffed ?? "" : operators || "";
  const fields = [
    field("Name", input("name", name, String(station))),
    field("Operators", input("operators", String(count), "the fewest")),
    h("p", { class: "hint wide" }, HINTS[staffing]),
  ];
  return openForm(
    stationTitle(label),
    fields,
    (values) => tell(() => request("edits/change-station", { station, ...values })),
  );
}
