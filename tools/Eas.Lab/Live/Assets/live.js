// @ts-check
/** @import {Contact, LinkHistory, Snapshot} from "./types.js" */
import { WINDOW_S } from "./draw.js";
import { followGoals, sendGoals } from "./goals.js";
import { PATIENCE_S } from "./status.js";
import { build, byId, render, renderBanner } from "./view.js";

const RETRY_MS = 250;
const STOP_TRIES = 10;

/** @type {Snapshot | undefined} */
let state;
/** @type {LinkHistory[]} */
let links = [];
/** @type {Contact} */
const contact = { answers: true, stop: null };
let wake = () => {};

/** @param {string} path @param {RequestInit} [options] */
const ask = (path, options) => fetch(path, { ...options, signal: AbortSignal.timeout(PATIENCE_S * 1000) });

/** A browser slows the timers of a hidden tab, so coming into view ends the pause too. @returns {Promise<void>} */
const pause = () => new Promise(resolve => setTimeout(wake = resolve, RETRY_MS));

function show() {
  if (state) render(state, links, contact);
  else if (!contact.answers) renderBanner({ tone: "bad", title: "No contact with eas", text: "To stop, press Ctrl-C in the terminal." });
}

/** @param {Snapshot} next */
function take(next) {
  if (state?.flight !== next.flight) {
    links = next.experiment.links.map(() => ({ left: [], right: [] }));
    build(next);
  }
  for (const point of next.points) {
    const end = links[point.link][point.fromLeft ? "left" : "right"];
    end.push(point);
    while (end[0].timeS < point.timeS - WINDOW_S) end.shift();
  }
  if (state) followGoals(state, next);
  if (next.report && !state?.report) keepReport(next.report);
  state = next;
}

// It never ends, because the next run may take this port.
async function follow() {
  for (;;) {
    const next = await ask(`state?${state?.pointCount ?? ""}`).then(response => response.json()).catch(() => null);
    if (state && next && state.id !== next.id) return location.reload();
    contact.answers = next !== null;
    if (!state?.over) {
      if (next) take(next);
      show();
    }
    if (!next) await pause();
  }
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

// It is sent even after the end, since the next run may just have begun. But it must not lie in wait for that run.
async function stop() {
  contact.stop = "sent";
  const post = () => ask("stop", { method: "POST" }).then(response => response.ok, () => false);
  for (let tries = 1; !await post(); tries++) {
    contact.stop = "failed";
    show();
    if (state?.outcome || tries === STOP_TRIES) return;
    await new Promise(resolve => setTimeout(resolve, RETRY_MS));
  }
  contact.stop = "sent";
}

byId("stop").addEventListener("click", stop);
byId("goals").addEventListener("submit", event => {
  event.preventDefault();
  if (state) sendGoals(state, links, body => ask("goals", { method: "POST", body }));
});
addEventListener("keydown", event => event.key === "Escape" && !event.repeat && stop());
addEventListener("resize", show);
document.addEventListener("visibilitychange", () => wake());
follow();
