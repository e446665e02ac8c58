// The JSON of /state, as Snapshot.cs writes it.
/**
 * @typedef {{timeS: number, link: number, fromLeft: boolean, gapM: number, goalM: number | null, currentA: number}} Point
 * @typedef {{left: Point[], right: Point[]}} LinkHistory What each end of a link has reported.
 * @typedef {{number: number, state: string, reason: string, silentS: number | null, lossPercent: number | null,
 *   updateRateHz: number | null, longestGapUs: number | null, missedPeriods: number | null, heatPercent: number | null,
 *   fresh: number[], lossy: boolean}} UnitHealth
 * @typedef {{status: string, reason: string, message: string, timeS: number | null}} Outcome
 * @typedef {{reason: string, message: string}} Warning
 * @typedef {{name: string, description: string, units: number[], durationS: number, controlStartS: number, controller: string,
 *   links: {startM: number, goalM: number | null, frequencyHz: number}[]}} Experiment
 * @typedef {{id: string, experiment: Experiment, simulated: boolean, phase: string, timeS: number,
 *   flight: number, trial: string | null, approach: string | null, standingM: (number | null)[], over: boolean, report: string | null,
 *   retry: string | null, ageS: number, stopAsked: boolean, warnings: Warning[], earlierWarnings: Warning[],
 *   ending: Outcome | null, outcome: Outcome | null, goalRange: {min: number, max: number} | null,
 *   pendingGoals: {timeS: number, goalsM: number[]} | null, waitingGoals: number[][], units: UnitHealth[],
 *   events: {timeS: number, unit: number | null, name: string, detail: string}[], points: Point[], pointCount: number}} Snapshot
 */

// The page's own.
/**
 * @typedef {{answers: boolean, stop: "sent" | "failed" | null}} Contact Whether eas answers, and what became of this page's STOP.
 * @typedef {{tone: string, title: string, text: string}} Note
 */
export {};
