// @ts-check
// Everything reaches the page as textContent, so no name or message is ever read as markup.
/** @import {Contact, LinkHistory, Note, Point, Snapshot} from "./types.js" */
import { COLOURS, chart, gapOf, newest, track } from "./draw.js";
import { currentOf, figuresOf, fixed, isOld, stateOf } from "./health.js";
import { bannerOf, clockOf, endOf, isStale, notesOf } from "./status.js";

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

/** @param {Note} banner */
export function renderBanner({ tone, title, text }) {
  byId("banner").className = tone;
  say(byId("status"), title);
  say(byId("detail"), text);
}

/** Builds what stays the same through a flight. @param {Snapshot} state */
export function build({ experiment, simulated }) {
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

/** @param {Snapshot} state @param {LinkHistory[]} links @param {Contact} contact */
export function render(state, links, contact) {
  const { outcome, experiment, goalRange } = state, banner = bannerOf(state, contact), stale = isStale(state, contact);
  renderBanner(banner);
  renderNotes(notesOf(state, contact));
  document.title = `${banner.title} · ${state.simulated ? "Simulated: " : ""}${experiment.name} · eas live`;
  document.body.classList.toggle("lost", stale);
  say(byId("trial"), state.trial ?? "");
  say(byId("marks"), state.approach || !links.some(newest) ? "start puts" : "goals put");
  say(byId("clock"), clockOf(state));
  say(byId("range"), experiment.controller === "openLoop" ? "none in open loop" : state.trial ? "fixed in a series of trials"
    : goalRange ? `${goalRange.min} to ${goalRange.max} m; an empty field keeps its goal` : "");
  byId("stop").classList.toggle("idle", outcome !== null);
  byId("unwatched").hidden = outcome === null;
  const steerable = !outcome && state.phase === "running" && goalRange !== null;
  byId("send").toggleAttribute("disabled", !steerable || !contact.answers);

  links.forEach((link, index) => {
    const cells = byId("links").children[index].children, point = newest(link), input = inputs()[index];
    const goals = [point?.goalM, ...comingGoals(state).map(change => change[index])];
    const coming = goals.filter((goal, at) => at > 0 && goal !== goals[at - 1]).map(goal => ` → ${fixed(goal, 3)}`).join("");
    const gapM = gapOf(state, links, index), { startM } = experiment.links[index];
    const astray = !point && Math.abs((gapM ?? startM) - startM) > START_TOLERANCE_M;
    const old = gapM !== undefined && isOld(state, index), ended = outcome ?? state.ending;
    const gap = `${old ? "was " : ""}${fixed(gapM, 3)}${point ? "" : ` (start ${fixed(startM, 3)})`}`;
    say(cells[1], gap, astray ? "warning" : old ? "old" : "");
    say(cells[2], fixed(point?.goalM, 3) + coming, coming ? "warning" : ended ? "old" : "");
    const currents = [link.left, link.right].map((end, side) => stale ? "?" : currentOf(state.units[index + side], end.at(-1)));
    say(cells[3], currents.join(" / "));
    input.disabled = !steerable;
  });
  renderHealth(state);
  renderEvents(state);
  renderDrawings(state, links);
}

/** @param {Note[]} notes */
function renderNotes(notes) {
  const list = byId("warnings");
  while (list.children.length > notes.length) list.lastChild?.remove();
  notes.forEach(({ tone, title, text }, index) => {
    const item = list.children[index] ?? list.appendChild(document.createElement("li"));
    if (!item.firstChild) item.append(document.createElement("strong"), " ", document.createElement("span"));
    item.className = tone;
    say(item.children[0], title);
    say(item.children[1], text);
  });
}

/** @param {Snapshot} state */
function renderHealth({ units }) {
  units.forEach((unit, index) => {
    const [number, state, ...figures] = byId("health").children[index].children;
    say(number, `${unit.number}`);
    say(state, ...stateOf(unit));
    figuresOf(unit).forEach(([text, concern], column) => say(figures[column], text, concern ? "warning" : ""));
  });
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

  // What follows the end has no goal.
  const time = { nowS: state.timeS, endS: endOf(state) ?? Infinity };
  const goalOf = (/** @type {Point} */ point) => point.timeS < time.endS ? point.goalM : null;
  chart(byId("gaps"), [...ends(goalOf, true).filter(trace => !trace.pale), ...ends(point => point.gapM)], time, 0.01);
  const errors = ends(point => {
    const goalM = goalOf(point);
    return goalM === null ? null : (point.gapM - goalM) * 1000;
  });
  chart(byId("errors"), errors, time, 0.5, ERROR_WINDOW_S);
  chart(byId("currents"), ends(point => point.currentA), time, 0.1);
}

/** @param {string} id @param {number} cells */
function addRow(id, cells) {
  const row = /** @type {HTMLTableSectionElement} */ (byId(id)).insertRow();
  while (row.cells.length < cells) row.insertCell();
  return row;
}
