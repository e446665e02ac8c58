// @ts-check
/** @import {LinkHistory, Snapshot} from "./types.js" */
import { WINDOW_S, newest } from "./draw.js";
import { banner, build, byId, comingGoals, inputs, render, say } from "./view.js";

const PATIENCE_MS = 2500;
const STATE_LAG_MS = 1000;

/** @type {Snapshot | undefined} */
let state;
/** @type {LinkHistory[]} */
let links = [];
let lost = false;
/** The goals that this page sent last, which the state shows a little later. @type {{goals: unknown[], atMs: number} | undefined} */
let sent;

/** @param {string} path @param {RequestInit} [options] */
const ask = (path, options) => fetch(path, { ...options, signal: AbortSignal.timeout(PATIENCE_MS) });

function show() {
  if (state) render(state, links);
  document.body.classList.toggle("lost", lost);
  if (lost) {
    byId("send").toggleAttribute("disabled", true);
    banner("bad", "No contact with eas", "These figures are old, and STOP may not get through. Press Ctrl-C in the terminal. "
      + "If eas has died, the units stop by themselves within 2 s.");
  }
}

/** @param {Snapshot} of */
function news({ pendingGoals, waitingGoals }) {
  if (!pendingGoals) return waitingGoals.length ? "Sent." : "The new goals are in force.";
  return `The new goals hold from ${pendingGoals.timeS.toFixed(1)} s.`
    + (waitingGoals.length ? ` ${waitingGoals.length} more to follow.` : "");
}

/** @param {Snapshot} next */
function take(next) {
  if (state && state.id !== next.id) return location.reload();
  if (state?.flight !== next.flight) {
    links = next.experiment.links.map(() => ({ left: [], right: [] }));
    build(next);
  }
  for (const point of next.points) {
    const end = links[point.link][point.fromLeft ? "left" : "right"];
    end.push(point);
    while (end[0].timeS < point.timeS - WINDOW_S) end.shift();
  }
  if (next.phase !== "running" || next.outcome) say(byId("answer"), "");
  else if (state && news(next) !== news(state)) say(byId("answer"), news(next));
  state = next;
}

async function follow() {
  while (!state?.over) {
    const next = await ask(`state?${state?.pointCount ?? ""}`).then(response => response.json()).catch(() => null);
    if (!next && state?.outcome) break;
    lost = next === null;
    if (next) take(next);
    show();
    if (lost) await new Promise(resolve => setTimeout(resolve, 500));
  }
  if (state?.report) await keepReport(state.report);
}

// eas ends now, and a page may not link to a file. So the page keeps a copy.
/** @param {string} path */
async function keepReport(path) {
  const link = /** @type {HTMLAnchorElement} */ (byId("report"));
  const report = await fetch("report").then(response => response.ok ? response.blob() : null).catch(() => null);
  if (report) link.href = URL.createObjectURL(report);
  else link.textContent = `Report: ${path}`;
  link.title = path;
  link.hidden = false;
}

// Repeated, but not for ever: it must not wait for the next run on this port.
async function stop() {
  for (let tries = 0; tries < 10 && !state?.outcome; tries++) {
    if (await ask("stop", { method: "POST" }).then(response => response.ok, () => false)) return;
    await new Promise(resolve => setTimeout(resolve, 200));
  }
}

/** @param {Event} event */
async function sendGoals(event) {
  event.preventDefault();
  const typed = inputs().map(input => input.value.trim());
  const wrong = typed.find(text => !/^(\d*[.,]?\d+)?$/.test(text));
  if (wrong) return say(byId("answer"), `"${wrong}" is not a gap in metres, such as 0.45.`, "bad");
  if (!typed.some(Boolean)) return say(byId("answer"), "Type a new goal first.", "bad");

  // An empty field must not undo a change that is still on its way.
  const coming = sent && performance.now() - sent.atMs < STATE_LAG_MS ? sent.goals : state && comingGoals(state).at(-1);
  const goals = typed.map((text, index) =>
    text ? Number(text.replace(",", ".")) : coming?.[index] ?? newest(links[index])?.goalM ?? state?.experiment.links[index].goalM);
  try {
    const response = await ask("goals", { method: "POST", body: JSON.stringify(goals) });
    say(byId("answer"), await response.text(), response.ok ? "" : "bad");
    if (!response.ok) return;
    sent = { goals, atMs: performance.now() };
    inputs().filter((input, index) => input.value.trim() === typed[index]).forEach(input => input.value = "");
  } catch {
    say(byId("answer"), "eas did not answer. The events show whether the goals arrived.", "bad");
  }
}

byId("stop").addEventListener("click", stop);
byId("goals").addEventListener("submit", sendGoals);
addEventListener("keydown", event => event.key === "Escape" && !event.repeat && stop());
addEventListener("resize", show);
follow();
