// @ts-check
// What can be said of the units, and what cannot.
/** @import {Point, Snapshot, UnitHealth} from "./types.js" */

// Ten reports in a row are not lost by chance. The ground ends the run after twice as long.
const SILENT_S = 1;
const HOT_PERCENT = 80;

/** @param {number | null | undefined} value @param {number} digits */
export const fixed = (value, digits, unit = "") => typeof value === "number" ? value.toFixed(digits) + unit : "–";

/** A unit that has confirmed its stop has nothing more to say. @param {UnitHealth} unit */
export const isSilent = unit => (unit.silentS ?? 0) >= SILENT_S && unit.state !== "stopped";

/** @param {UnitHealth} unit */
export const hasFailed = unit => unit.state === "stopped" && !["completed", "ground-stop"].includes(unit.reason);

/** @param {UnitHealth | undefined} unit @returns {"on" | "off" | "unknown" | "unheard"} */
export const coilOf = unit => !unit || unit.state === "not heard" ? "unheard"
  : unit.state === "unknown" || isSilent(unit) ? "unknown" : ["running", "braking"].includes(unit.state) ? "on" : "off";

/** The present current, never an old one. @param {UnitHealth | undefined} unit @param {Point | undefined} point */
export const currentOf = (unit, point) => ({ on: fixed(point?.currentA, 2), off: "off", unknown: "?", unheard: "?" })[coilOf(unit)];

/** Whether nothing measures a link's gap any more. @param {Snapshot} state @param {number} link */
export const isOld = ({ outcome, units }, link) =>
  outcome !== null || units.slice(link, link + 2).every(unit => unit.state === "stopped" || coilOf(unit) === "unknown");

/** A unit's figures in the table's order, each with what is wrong with it, if anything.
 * @param {UnitHealth} unit @returns {[string, string | false][]} */
export function figuresOf(unit) {
  /** @type {[string, string | false][]} */
  const reported = [
    [fixed(unit.updateRateHz, 0, " /s"), false],
    [fixed(unit.longestGapUs && unit.longestGapUs / 1000, 1, " ms"), false],
    [fixed(unit.missedPeriods, 0), (unit.missedPeriods ?? 0) > 0 && "has missed periods"],
    [fixed(unit.heatPercent, 0, " %"), (unit.heatPercent ?? 0) >= HOT_PERCENT && "has a hot coil"],
    [unit.fresh.join(" / ") || "–", coilOf(unit) === "on" && unit.fresh.includes(0) && "gets no fresh readings"],
  ];
  const loss = fixed(unit.lossPercent, 0, " %");
  return [[loss, unit.lossy && "loses many reports"], ...coilOf(unit) === "unknown" ? reported.fill(["–", false]) : reported];
}

/** The text and the tone of a unit's state. @param {UnitHealth} unit @returns {[string, string]} */
export function stateOf(unit) {
  if (unit.state === "unknown") return ["stop not confirmed", "bad"];
  if (isSilent(unit)) return [`silent for ${fixed(unit.silentS, 0)} s`, "bad"];
  const doubtful = unit.state === "braking" || (unit.state !== "stopped" && unit.reason);
  const tone = hasFailed(unit) ? "bad" : doubtful ? "warning" : unit.state === "running" ? "good" : "";
  return [unit.state + (unit.reason && `: ${unit.reason}`), tone];
}
