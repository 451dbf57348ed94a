// How the chart shows each kind of problem.

/**
 * A word that is short enough for a narrow column, where the kind's own name is not.
 * @type {Record<string, string>}
 */
export const WORDS = {
  cycle_time: "time",
  schedule: "wait",
  precedence: "order",
  together: "group",
  allowed: "place",
  machine_types: "types",
  peak_time: "peak",
  operators: "staff",
  undecided: "unsure",
};

// These speak of a whole station, so its tasks are not marked one by one.
export const OF_A_STATION = new Set(["cycle_time", "zone", "machine_types", "limit", "peak_time"]);
