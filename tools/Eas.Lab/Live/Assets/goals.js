// @ts-check
// The form for new goals, and what it answers.
/** @import {LinkHistory, Snapshot} from "./types.js" */
import { newest } from "./draw.js";
import { byId, comingGoals, inputs, say } from "./view.js";

const STATE_LAG_MS = 1000;
const GAP = /^((?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)\s*(mm|cm|m)?$/i;

/** The goals that this page sent last, which the state shows a little later. @type {{goals: unknown[], atMs: number} | undefined} */
let sent;
/** One request at a time, so that each builds on the last and the answers come in order. */
let sending = Promise.resolve();

/** A refusal stays until the operator sends again. News of earlier goals would read as if the refused ones had been taken. */
const isRefused = () => byId("answer").className === "bad";

/** @param {string} text */
function metres(text) {
  const [, number, unit] = GAP.exec(text) ?? [];
  return Number(number?.replace(",", ".")) / ({ mm: 1000, cm: 100 }[unit?.toLowerCase()] ?? 1);
}

/** Tells what has become of the goals that were on their way. @param {Snapshot} before @param {Snapshot} now */
export function followGoals(before, now) {
  const { pendingGoals, waitingGoals } = now, answer = byId("answer");
  if (before.flight !== now.flight) return say(answer, "");
  if (isRefused()) return;
  if (now.phase !== "running" || now.outcome) {
    if (comingGoals(before).length) say(answer, "The run ended before the new goals took effect.", "bad");
  } else if (pendingGoals) {
    const more = waitingGoals.length ? ` ${waitingGoals.length} more to follow.` : "";
    say(answer, `The new goals hold from ${pendingGoals.timeS.toFixed(1)} s.${more}`);
  } else if (before.pendingGoals) {
    say(answer, `The new goals took effect at ${before.pendingGoals.timeS.toFixed(1)} s.`);
  }
}

/** @param {Snapshot} state @param {LinkHistory[]} links @param {(body: string) => Promise<Response>} post */
export function sendGoals(state, links, post) {
  const typed = inputs().map(input => input.value.trim());

  // At once, or the next goal would be typed onto the end of this one. What is not taken comes back, to be put right.
  inputs().forEach(input => input.value = "");
  sending = sending.then(async () => {
    const refusal = await send(typed, state, links, post);
    say(byId("answer"), refusal ?? "Sent.", refusal ? "bad" : "");
    if (refusal) inputs().forEach((input, index) => input.value ||= typed[index]);
  });
}

/** Returns why the goals were not taken, or null.
 * @param {string[]} typed @param {Snapshot} state @param {LinkHistory[]} links @param {(body: string) => Promise<Response>} post */
async function send(typed, state, links, post) {
  const wrong = typed.find(text => text && !Number.isFinite(metres(text)));
  if (wrong) return `"${wrong}" is not a gap, such as 0.45, 0.45 m or 450 mm.`;
  if (!typed.some(Boolean)) return "Type a new goal first.";

  // An empty field must not undo a change that is still on its way.
  const coming = sent && performance.now() - sent.atMs < STATE_LAG_MS ? sent.goals : comingGoals(state).at(-1);
  const goals = typed.map((text, index) =>
    text ? metres(text) : coming?.[index] ?? newest(links[index])?.goalM ?? state.experiment.links[index].goalM);
  try {
    const response = await post(JSON.stringify(goals));
    if (!response.ok) return await response.text();
    sent = { goals, atMs: performance.now() };
    return null;
  } catch {
    return "eas did not answer. The events show whether the goals arrived.";
  }
}
