// @ts-check
/** @import {LinkHistory, Point, Snapshot} from "./types.js" */
import { coilOf, isOld } from "./health.js";

/** @typedef {{points: Point[], value: (point: Point) => number | null, colour: string, dashed?: boolean, pale?: boolean}} Trace */

export const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#a8478a", "#8a6d00", "#5b3fa8", "#44505e"];
export const WINDOW_S = 300;
const SOFT = "#5b6675";
const COILS = { on: "#b8672e", off: "#9aa4b1", unknown: "#a82118", unheard: "#9aa4b1" };

/** The newest report from either end. @param {LinkHistory} link */
export function newest(link) {
  const left = link.left.at(-1), right = link.right.at(-1);
  return left && right && right.timeS > left.timeS + 0.15 ? right : left ?? right;
}

/** A link's gap, in flight or before it. @param {Snapshot} state @param {LinkHistory[]} links @param {number} index */
export const gapOf = (state, links, index) => newest(links[index])?.gapM ?? state.standingM[index] ?? undefined;

/** Clears a canvas and scales it to the screen's pixels. @param {HTMLElement} element */
function begin(element) {
  const canvas = /** @type {HTMLCanvasElement} */ (element);
  const width = canvas.clientWidth, height = canvas.clientHeight;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "12px system-ui, sans-serif";
  pen.textBaseline = "middle";
  pen.textAlign = "center";
  return { pen, width, height };
}

/** @param {CanvasRenderingContext2D} pen @param {string} colour @param {string} text @param {number} x @param {number} y */
function label(pen, colour, text, x, y) {
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

/** Round values between two ends. @param {number} low @param {number} high @param {number} most */
function ticks(low, high, most) {
  const rough = (high - low) / most, power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find(factor => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step), digits = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => ((first + index) * step).toFixed(digits));
}

/** Draws traces over time. A lost report leaves a break, and the time after the run's end is shaded.
 * @param {HTMLElement} canvas @param {Trace[]} traces @param {{nowS: number, endS: number}} time
 * @param {number} margin Above and below the values. */
export function chart(canvas, traces, { nowS, endS }, margin, windowS = WINDOW_S) {
  const { pen, width, height } = begin(canvas);
  const from = Math.max(0, nowS - windowS), to = Math.max(10, nowS);
  let low = Infinity, high = -Infinity;
  for (const trace of traces) {
    for (const point of trace.points) {
      if (point.timeS < from) continue;
      low = Math.min(low, trace.value(point) ?? low);
      high = Math.max(high, trace.value(point) ?? high);
    }
  }
  if (low > high) return label(pen, SOFT, traces.some(trace => trace.points.length) ? "None" : "No telemetry yet", width / 2, height / 2);

  low -= margin;
  high += margin;
  const x = (/** @type {number} */ time) => 44 + (time - from) / (to - from) * (width - 62);
  const y = (/** @type {number} */ value) => 8 + (high - value) / (high - low) * (height - 32);
  if (endS < nowS) {
    const left = x(Math.max(from, endS)), wide = x(nowS) - left, words = "after the end";
    pen.fillStyle = "#eef0f3";
    pen.fillRect(left, y(high), wide, y(low) - y(high));
    if (wide > pen.measureText(words).width) label(pen, SOFT, words, left + wide / 2, y(high) + 8);
  }
  for (const tick of ticks(low, high, 6)) {
    label(pen, SOFT, tick, 19, y(+tick));
    pen.fillStyle = "#e6eaef";
    pen.fillRect(x(from), Math.round(y(+tick)), x(to) - x(from), 1);
  }
  for (const tick of ticks(from, to, Math.max(2, width / 70))) label(pen, SOFT, `${tick} s`, x(+tick), height - 8);

  pen.lineCap = pen.lineJoin = "round";
  for (const trace of traces) {
    pen.strokeStyle = trace.colour;
    pen.globalAlpha = trace.pale ? 0.4 : 1;
    pen.lineWidth = trace.dashed ? 1.2 : 2;
    pen.setLineDash(trace.dashed ? [5, 5] : []);
    pen.beginPath();
    let lastS = -Infinity;
    for (const point of trace.points) {
      const value = trace.value(point);
      if (value === null || point.timeS < from) continue;
      if (point.timeS - lastS > (trace.dashed ? 2 : 0.15)) pen.moveTo(x(point.timeS) - 0.1, y(value));
      pen.lineTo(x(point.timeS), y(value));
      lastS = point.timeS;
    }
    pen.stroke();
  }
}

/** Positions about their mean, which forces between the units cannot move. @param {number[]} gaps */
function positions(gaps) {
  let sum = 0;
  const places = [0, ...gaps.map(gap => sum += gap)];
  const mean = places.reduce((total, place) => total + place) / places.length;
  return places.map(place => place - mean);
}

/** @param {HTMLElement} canvas @param {Snapshot} state @param {LinkHistory[]} links */
export function track(canvas, state, links) {
  canvas.style.minWidth = `${state.experiment.units.length * 70}px`;
  const { pen, width } = begin(canvas);
  const latest = links.map(newest), planned = state.experiment.links;
  const places = positions(planned.map((link, index) => gapOf(state, links, index) ?? link.startM));
  const marks = planned.map((link, index) => latest.some(Boolean) ? latest[index]?.goalM ?? link.goalM ?? NaN : link.startM);
  const goals = positions(marks).filter(Number.isFinite);

  // In steps, so that the scale holds still while the units move.
  const reach = Math.ceil(Math.max(...[...places, ...goals].map(Math.abs)) * 5 + 0.25) / 5;
  const x = (/** @type {number} */ place) => width / 2 + place / reach * (width / 2 - 24);
  pen.fillStyle = "#cfd6de";
  pen.fillRect(0, 94, width, 8);
  pen.strokeStyle = SOFT;
  pen.setLineDash([4, 3]);
  for (const goal of goals) pen.strokeRect(x(goal) - 11, 10, 22, 70);

  pen.font = "600 13px system-ui, sans-serif";
  places.forEach((place, index) => {
    const at = x(place), coil = coilOf(state.units[index]);
    if (index < links.length) {
      const next = x(places[index + 1]), gap = gapOf(state, links, index);
      const text = gap === undefined ? "–" : gap.toFixed(3) + (next - at > 90 ? " m" : "");
      label(pen, isOld(state, index) ? COILS.off : COLOURS[index], text, (at + next) / 2, 36);
      pen.fillRect(at + 14, 47, next - at - 28, 2);
    }
    pen.fillStyle = COILS[coil];
    pen.beginPath();
    pen.roundRect(at - 7, 14, 14, 68, 6);
    pen.fill();
    if (coil === "unknown" || coil === "unheard") label(pen, "#fff", "?", at, 48);
    label(pen, "#323c49", `Unit ${state.experiment.units[index]}`, at, 115);
    pen.fillRect(at - 22, 81, 44, 11);
  });
}
