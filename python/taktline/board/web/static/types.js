// The shapes of what the server sends. Its side of them is in web/view.py.

/**
 * @typedef {object} Task
 * @property {string} id
 * @property {string} name
 * @property {number} time The weighted mean, on a mixed-model line.
 * @property {Record<string, number>} model_times
 * @property {string[]} predecessors
 * @property {string} zone
 * @property {string} category
 * @property {string} machine
 * @property {string} today The station that the file gives.
 * @property {Record<string, any>} fields Its other cells as text, without the blank ones.
 */

/**
 * A task where it stands.
 * @typedef {object} Placed
 * @property {string} id
 * @property {number} place An index into the station's places.
 * @property {number | null} start In a crew's schedule.
 * @property {boolean} locked
 */

/**
 * @typedef {object} Station
 * @property {number} number
 * @property {string} name
 * @property {string} label The name, or else the number.
 * @property {boolean} locked
 * @property {number} operators
 * @property {number | null} staffed The parallel operators that the user has set.
 * @property {number} load
 * @property {number} busy The time that its busiest operator needs for a unit.
 * @property {number} idle_time
 * @property {Record<string, number>} model_loads
 * @property {string[]} zones
 * @property {string[]} machines
 * @property {Record<string, number>} totals
 * @property {string[]} places Its operators or legs; a blank name if there is only one.
 * @property {Placed[]} tasks In working order.
 */

/**
 * @typedef {object} Problem
 * @property {string} kind
 * @property {string} message
 * @property {string[]} ids
 */

/**
 * @typedef {object} Figures
 * @property {number} problems
 * @property {number} unassigned
 * @property {number} stations
 * @property {number} operators
 * @property {number | null} cycle_time
 * @property {number} longest_load
 * @property {number | null} efficiency
 * @property {number | null} units_per_hour
 * @property {number} share_of_pace What is left of that output if a station overruns the cycle.
 * @property {number | null} smoothness
 * @property {string} bottleneck
 */

/**
 * The options as they were typed, without the blank ones.
 * @typedef {Record<string, any>} Question
 */

/**
 * A field of a form, from the table of options or of columns.
 * @typedef {object} Field
 * @property {string} name An option or column, or one entry of it, as in "limits:area".
 * @property {string} label
 * @property {string} blank What it means when it is empty.
 * @property {[string, string][]} menu Each value with its label, if there is a choice.
 * @property {boolean} [tick]
 */

/** @typedef {Field & {section: string, when: string, value: string | boolean}} QuestionField */

/**
 * @typedef {object} Assumption
 * @property {string} text
 * @property {string} answer The label of the button that settles it, if one can.
 */

/**
 * @typedef {object} Distance
 * @property {"best" | "above" | "bound" | "none" | "searching"} state
 * @property {string} headline
 * @property {string} detail
 */

/**
 * @typedef {object} Outcome
 * @property {string} serial
 * @property {boolean} answered
 * @property {string} message
 * @property {string[]} ids
 */

/**
 * What changes without an edit.
 * @typedef {object} Status
 * @property {number} revision
 * @property {boolean} busy Whether it is worth asking again soon.
 * @property {{text: string, elapsed: number, limit: number | null} | null} solving
 * @property {Outcome | null} outcome Of the last solve, until the next edit.
 * @property {Distance} distance
 * @property {string | null} unsaved Why the board could not be saved.
 */

/**
 * @typedef {object} View
 * @property {string} id
 * @property {{file: string, roles: Record<string, string>, notices: string[]}} origin
 * @property {string | null} undo What an undo would take back.
 * @property {string | null} redo
 * @property {Question} question
 * @property {QuestionField[]} question_fields
 * @property {Field[]} task_fields
 * @property {string[]} notices What was assumed about it.
 * @property {Assumption[]} assumptions What was assumed about the file.
 * @property {string} unit
 * @property {"straight" | "u" | "two-sided"} layout
 * @property {"one" | "parallel" | "crew"} staffing
 * @property {boolean} paced Whether the cycle time is given, and not just the longest load.
 * @property {string[]} models
 * @property {Record<string, string>} model_titles
 * @property {string[]} amounts The columns that can have a limit.
 * @property {Record<string, "value-added" | "necessary" | "waste" | null>} categories
 * @property {Task[]} tasks
 * @property {Station[]} stations
 * @property {string[]} tray
 * @property {Problem[]} problems Without the tasks in the tray.
 * @property {Figures} figures
 * @property {string[]} scenarios
 * @property {Status} status
 */

/**
 * For each station that was asked about and each of its places, what a drop there would break.
 * @typedef {Problem[][][]} Targets
 */

/**
 * @typedef {object} Compared
 * @property {Figures} figures
 * @property {{label: string, busy: number}[]} stations
 */

/**
 * @typedef {object} Comparison
 * @property {Compared[]} scenarios
 * @property {{task: string, name: string, source: string, target: string}[]} moves
 * @property {string[]} changes Of the data.
 */

/**
 * @typedef {object} Preview
 * @property {string} sheet
 * @property {{header: string, role: string}[]} columns
 * @property {[number, string[]][]} rows
 * @property {number} row_count
 * @property {[number, string][]} left_out
 */

/**
 * What the reader makes of a file, with the choices so far.
 * @typedef {object} Reading
 * @property {string} upload
 * @property {string} file
 * @property {string} arcs The name of a second file that gives the precedence.
 * @property {Record<string, string>} choices Those of the menus above the table.
 * @property {boolean} chosen Whether anything was chosen.
 * @property {string} summary Blank if there is no line yet.
 * @property {boolean} saved Whether it is a board or a result, which needs no choices.
 * @property {string | null} error
 * @property {string | null} question
 * @property {string[]} answers
 * @property {boolean} asks_for_precedence
 * @property {string[]} notices
 * @property {Assumption[]} assumptions
 * @property {string[]} sheets
 * @property {string[]} roles
 * @property {Preview | null} table
 */

/**
 * @typedef {object} Start
 * @property {string | null} board The one that the command line opened.
 * @property {boolean} resumed Whether that is earlier work on the same file.
 * @property {string | null} upload The command line's file.
 * @property {number} most_bytes
 * @property {{name: string, title: string, about: string}[]} examples
 * @property {{id: string, file: string, saved: number}[]} recent
 */

export {};
