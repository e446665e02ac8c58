// @ts-check
// The banner and the notes below it. The banner is as grave as the gravest thing that is known.
/** @import {Contact, Note, Snapshot, UnitHealth, Warning} from "./types.js" */
import { figuresOf, hasFailed, isSilent } from "./health.js";

export const PATIENCE_S = 2.5;
const TONES = ["good", "plain", "warning", "bad"];
const CUT_OFF = "Press Ctrl-C in the terminal. If eas has died, the units stop by themselves within 2 s.";

/** When the experiment itself ended; null while it goes on. @param {Snapshot} state */
export function endOf({ ending, outcome, timeS, experiment, approach }) {
  const end = ending ?? outcome;
  return end && (end.timeS ?? (approach ? null : Math.min(timeS, experiment.durationS)));
}

/** @param {Snapshot} state */
export function clockOf(state) {
  const { timeS, experiment, approach, phase, outcome } = state, endS = endOf(state) ?? timeS;
  const braking = phase === "braking" && !outcome ? `, braking for ${Math.max(0, timeS - endS).toFixed(1)} s` : "";
  return approach ? "" : `${endS.toFixed(1)} of ${experiment.durationS} s${braking}`;
}

/** Whether the figures on show may have been overtaken by the rig. @param {Snapshot} state @param {Contact} contact */
export const isStale = (state, contact) =>
  !state.outcome && (!contact.answers || (["running", "braking"].includes(state.phase) && state.ageS > PATIENCE_S));

/** The gravest first. @param {Snapshot} state @param {Contact} contact @returns {Note[]} */
export function notesOf(state, contact) {
  const { units, warnings, earlierWarnings, retry, outcome, over, report } = state;
  /** @type {(tone: string, title: string, text: string) => Note} */
  const note = (tone, title, text) => ({ tone, title, text });
  /** @param {(unit: UnitHealth) => boolean} test @param {string} title @param {string} text */
  const ofUnits = (test, title, text) => {
    const numbers = units.filter(test).map(unit => unit.number);
    return numbers.length ? [note("bad", `Unit${numbers.length > 1 ? "s" : ""} ${numbers.join(", ")}: ${title}`, text)] : [];
  };
  const notes = [
    ...contact.stop === "failed" && !outcome ? [note("bad", "STOP did not get through", "Press Ctrl-C in the terminal.")] : [],
    ...ofUnits(unit => unit.state === "unknown", "stop not confirmed",
      "Without syncs a unit stops within 2 s. If in doubt, press its emergency switch."),
    ...ofUnits(unit => isSilent(unit) && unit.state !== "unknown", "silent", "Nothing is known of its coil. Check its power and radio."),
    ...warnings.map(({ reason, message }) =>
      reason === "left-moving" ? note("bad", "Catch the gliders", explain({ reason, message })) : note("warning", reason, message)),
    ...over && !report && outcome?.status === "completed" ? [note("warning", "No report", "The terminal says why.")] : [],
    ...retry ? [note("warning", "Trying again", retry)] : [],
    ...earlierWarnings.map(({ reason, message }) => note("warning", reason, message)),
  ];
  return notes.sort((one, other) => TONES.indexOf(other.tone) - TONES.indexOf(one.tone));
}

/** @param {Snapshot} state @param {Contact} contact @returns {Note} */
export function bannerOf(state, contact) {
  const [tone, title, text] = headline(state, contact);
  const tones = [tone, ...notesOf(state, contact).map(note => note.tone), ...state.units.filter(hasFailed).map(() => "bad")];
  return { tone: TONES[Math.max(...tones.map(each => TONES.indexOf(each)))], title, text };
}

/** @param {Warning} of */
const explain = ({ message, reason }) => message + (reason && ` (${reason})`);

/** @param {Snapshot} state @param {Contact} contact @returns {[string, string, string]} Tone, title and text. */
function headline(state, contact) {
  const { outcome, ending, phase, units, experiment } = state;

  // Never green, since the rig is no longer watched.
  if (outcome) return [{ completed: "plain", stopped: "warning" }[outcome.status] ?? "bad", `Ended: ${outcome.status}`, explain(outcome)];
  if (!contact.answers) return ["bad", "No contact with eas", `These figures are old, and STOP may not get through. ${CUT_OFF}`];
  if (isStale(state, contact)) return ["bad", "No news from the run", `eas answers, but these figures are old. ${CUT_OFF}`];

  const tone = ending?.status === "fault" ? "bad" : "warning", why = ending?.reason ? `${explain(ending)} ` : "";
  if (phase === "stopping") {
    const off = units.every(unit => unit.state === "stopped");
    return [tone, off ? "Coils off" : "Stopping", why + (off ? "The log is being completed." : "Waiting for every unit to confirm.")];
  }
  if (state.stopAsked || contact.stop === "sent") return [tone, "Stopping", "The units are being told to stop."];
  if (phase === "braking") return [tone, "Braking", `${why}The coils bring the gaps to rest. STOP cuts the current at once.`];

  const concerns = units.flatMap(unit => figuresOf(unit).flatMap(([, concern]) => concern ? `Unit ${unit.number} ${concern}.` : []));
  if (state.approach) return ["warning", "Going to the start", [state.approach, ...concerns].join(" ")];
  if (phase === "arming") return ["warning", "Getting ready", "The units are being checked and armed. The terminal may have a question."];
  const idle = state.timeS < experiment.controlStartS ? [`The coils are off until ${experiment.controlStartS} s.`] : [];
  return [concerns.length ? "warning" : "good", "Running", [...idle, ...concerns].join(" ")];
}
