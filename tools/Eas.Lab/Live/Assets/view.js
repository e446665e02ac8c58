// @ts-check
// Everything reaches the page as textContent, so no name or message is ever read as markup.
/** @import {LinkHistory, Point, Snapshot, UnitHealth} from "./types.js" */
import { COLOURS, chart, gapOf, newest, track } from "./draw.js";

const ERROR_WINDOW_S = 30;

// As StartCheck.cs has it.
const START_TOLERANCE_M = 0.01;

export const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
export const inputs = () => [...document.querySelectorAll("input")];

/** Leaves unchanged text alone, so that it can be selected and is announced once. @param {Element} element @param {string} text */
export function say(element, text, tone = "") {
  if (element.textContent !== text) element.textContent = text;
  element.className = tone;
}

/** @param {string} tone @param {string} status @param {string} detail */
export function banner(tone, status, detail) {
  byId("banner").className = tone;
  say(byId("status"), status);
  say(byId("detail"), detail);
}

/** Builds what stays the same through a flight. @param {Snapshot} state */
export function build({ experiment, simulated }) {
  document.title = `${simulated ? "Simulated: " : ""}${experiment.name} · eas live`;
  say(byId("name"), experiment.name);
  say(byId("description"), byId("description").title = experiment.description);
  say(byId("source"), simulated ? "SIMULATED" : "RIG ON A SERIAL PORT", simulated ? "simulated" : "");
  byId("source").hidden = false;
  ["links", "health", "events"].forEach(id => byId(id).replaceChildren());
  experiment.links.forEach((link, index) => {
    const row = addRow("links", 5), [left, right] = experiment.units.slice(index);
    say(row.cells[0], `${left}–${right} · ${link.frequencyHz} Hz`);
    row.cells[0].style.color = COLOURS[index];
    const input = row.cells[4].appendChild(document.createElement("input"));
    input.inputMode = "decimal";
    input.ariaLabel = `New goal between units ${left} and ${right}`;
  });
  experiment.units.forEach(() => addRow("health", 8));
}

/** The changes that are not yet in force, oldest first. @param {Snapshot} state */
export const comingGoals = state => [...state.pendingGoals ? [state.pendingGoals.goalsM] : [], ...state.waitingGoals];

/** @param {Snapshot} state @param {LinkHistory[]} links */
export function render(state, links) {
  const { outcome, timeS, experiment, goalRange } = state;
  if (outcome) {
    const tone = { completed: "good", stopped: "warning" }[outcome.status] ?? "bad";
    banner(tone, `Ended: ${outcome.status}`, outcome.message + (outcome.reason && ` (${outcome.reason})`));
  } else if (state.phase === "braking") {
    banner("warning", "Braking", "The run has ended, and the coils bring the gaps to rest. STOP cuts the current at once.");
  } else if (state.approach) {
    banner("warning", "Going to the start", state.approach);
  } else if (state.phase === "arming") {
    banner("warning", "Getting ready", "The units are being checked and armed. The terminal may have a question.");
  } else if (state.phase === "stopping") {
    banner("warning", "Stopping", "Waiting for every unit to confirm that its coil is off.");
  } else {
    banner("good", "Running", timeS < experiment.controlStartS ? `The coils are off until ${experiment.controlStartS} s.` : "");
  }
  say(byId("trial"), state.trial ?? "");
  say(byId("marks"), state.approach || !links.some(newest) ? "start puts" : "goals put");
  say(byId("clock"), state.approach ? "" : `${timeS.toFixed(1)} of ${experiment.durationS} s`);
  say(byId("range"), experiment.controller === "openLoop" ? "none in open loop" : state.trial ? "fixed in a series of trials"
    : goalRange ? `${goalRange.min} to ${goalRange.max} m; an empty field keeps its goal` : "");
  byId("stop").toggleAttribute("disabled", outcome !== null);
  const steerable = !outcome && state.phase === "running" && goalRange !== null;
  byId("send").toggleAttribute("disabled", !steerable);

  links.forEach((link, index) => {
    const cells = byId("links").children[index].children, point = newest(link), input = inputs()[index];
    const goals = [point?.goalM, ...comingGoals(state).map(change => change[index])];
    const coming = goals.filter((goal, at) => at > 0 && goal !== goals[at - 1]).map(goal => ` → ${fixed(goal, 3)}`).join("");
    const gapM = gapOf(state, links, index), { startM } = experiment.links[index];
    const astray = !point && Math.abs((gapM ?? startM) - startM) > START_TOLERANCE_M;
    say(cells[1], fixed(gapM, 3) + (point ? "" : ` (start ${fixed(startM, 3)})`), astray ? "warning" : "");
    say(cells[2], fixed(point?.goalM, 3) + coming, coming && "warning");
    say(cells[3], [link.left, link.right].map(end => fixed(end.at(-1)?.currentA, 2)).join(" / "));
    input.disabled = !steerable;
  });
  state.units.forEach((unit, index) =>
    health(unit).forEach(([text, tone], column) => say(byId("health").children[index].children[column], text, tone)));
  renderEvents(state);
  renderDrawings(state, links);
}

/** @param {Snapshot} state */
function renderEvents({ events }) {
  const list = byId("events");
  const lines = events.map(each => `${each.timeS.toFixed(1)} s · ${each.unit ? `unit ${each.unit} · ` : ""}${each.name} · ${each.detail}`);
  lines.reverse().forEach((line, index) => say(list.children[index] ?? list.appendChild(document.createElement("li")), line));
}

/** @param {Snapshot} state @param {LinkHistory[]} links */
function renderDrawings(state, links) {
  /** @param {(point: Point) => number | null} value */
  const ends = (value, dashed = false) => links.flatMap((link, index) => [
    { points: link.right, value, colour: COLOURS[index], pale: true, dashed },
    { points: link.left, value, colour: COLOURS[index], dashed },
  ]);
  track(byId("track"), state, links);
  const goals = ends(point => point.goalM, true).filter(trace => !trace.pale);
  chart(byId("gaps"), [...goals, ...ends(point => point.gapM)], state.timeS, 0.01);
  const errors = ends(point => point.goalM === null ? null : (point.gapM - point.goalM) * 1000);
  chart(byId("errors"), errors, state.timeS, 0.5, ERROR_WINDOW_S);
  chart(byId("currents"), ends(point => point.currentA), state.timeS, 0.1);
}

/** A unit's cells, each with its tone. @param {UnitHealth} unit @returns {[string, string][]} */
function health(unit) {
  const silent = (unit.silentS ?? 0) >= 1;
  const failed = unit.state === "stopped" && !["completed", "ground-stop"].includes(unit.reason);
  const state = silent ? `silent for ${fixed(unit.silentS, 0)} s` : unit.state + (unit.reason && `: ${unit.reason}`);
  const warn = (/** @type {number | null} */ value, /** @type {number} */ from) => (value ?? 0) >= from ? "warning" : "";
  return [
    [`${unit.number}`, ""],
    [state, silent || failed ? "bad" : unit.state === "running" ? "good" : ""],
    [fixed(unit.lossPercent, 0, " %"), warn(unit.lossPercent, 10)],
    [fixed(unit.updateRateHz, 0, " /s"), ""],
    [fixed(unit.longestGapUs && unit.longestGapUs / 1000, 1, " ms"), ""],
    [fixed(unit.missedPeriods, 0), warn(unit.missedPeriods, 1)],
    [fixed(unit.heatPercent, 0, " %"), warn(unit.heatPercent, 80)],
    [unit.fresh.join(" / ") || "–", unit.fresh.includes(0) ? "warning" : ""],
  ];
}

/** @param {number | null | undefined} value @param {number} digits */
const fixed = (value, digits, unit = "") => typeof value === "number" ? value.toFixed(digits) + unit : "–";

/** @param {string} id @param {number} cells */
function addRow(id, cells) {
  const row = /** @type {HTMLTableSectionElement} */ (byId(id)).insertRow();
  while (row.cells.length < cells) row.insertCell();
  return row;
}
