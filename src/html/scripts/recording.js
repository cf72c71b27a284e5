// The steps of a run that are at hand, and the way to the others. A page of `--emit trace` has only those that it
// was made with. The playground can run the program again.

/** @import { Step, Stretch, Trace } from "./steps.js" */
/**
 * @typedef {{kind: "round", line: number, round: number} | {kind: "line", line: number, after: number}
 *   | {kind: "change", variable: number, before: number}} Goal As in `src/trace/goal.rs`.
 * @typedef {{stretch(step: number, isDetailed: boolean): Promise<Stretch>, find(goal: Goal): Promise<number | null>}} Replayer
 */

/** How many of the stretches that have been fetched are kept. */
const KEPT_STRETCHES = 3;

/** @param {Stretch} stretch @returns {number} */
export function lastOf(stretch) {
  return stretch.first + stretch.steps.length - 1;
}

/** A step is drawn beside the one before, so the very first of a later stretch is of no use.
 * @param {Stretch} stretch @returns {number} */
export function firstOf(stretch) {
  return stretch.first === 0 ? 0 : stretch.first + 1;
}

export class Recording {
  /** @param {Trace} trace @param {Replayer} [replayer] */
  constructor({ speech, survey, stretches }, replayer) {
    this.speech = speech;
    /** `null` while the run is still being followed to its end. */
    this.survey = survey;
    this.stretches = stretches;
    this.replayer = replayer;
    this.isDetailed = false;
  }

  /** @param {number} step @returns {Stretch | undefined} */
  stretchAt(step) {
    return this.stretches.find((stretch) => firstOf(stretch) <= step && step <= lastOf(stretch));
  }

  /** The step that can be shown for one that is wanted: itself, or the next one at hand in the direction of the move.
   * @param {number} wanted @param {number} from @returns {number} */
  nearest(wanted, from) {
    const step = Math.max(0, Math.min(wanted, this.survey?.last ?? Infinity));
    if (this.replayer || this.stretchAt(step)) return step;
    const later = this.stretches.map(firstOf).find((first) => first > step);
    const earlier = this.stretches.map(lastOf).findLast((last) => last < step);
    return (step > from ? (later ?? earlier) : (earlier ?? later)) ?? 0;
  }

  /** @param {number} step */
  async fetch(step) {
    const stretch = await this.replayer?.stretch(step, this.isDetailed);
    if (stretch) this.stretches = [stretch, ...this.stretches].slice(0, KEPT_STRETCHES);
  }

  /** From here on, steps have all of their long lists. Says whether that is news. @returns {boolean} */
  addDetail() {
    if (this.isDetailed || !this.replayer) return false;
    [this.isDetailed, this.stretches] = [true, []];
    return true;
  }

  /** Whether not finding a step means that the run has none. @returns {boolean} */
  isWhole() {
    const { survey, stretches } = this;
    const hasGap = stretches.some((stretch, at) => stretch.first > (at === 0 ? 0 : lastOf(stretches[at - 1])));
    return survey?.ending !== "cut" && (this.replayer !== undefined || !hasGap);
  }

  /** @param {Goal} goal @returns {Promise<number | null>} */
  async find(goal) {
    return this.findAtHand(goal) ?? (await this.replayer?.find(goal)) ?? null;
  }

  /** @param {Goal} goal @returns {number | undefined} */
  findAtHand(goal) {
    // What is found beyond a gap may not be the nearest, so a search from a step stays in its stretch.
    const from = goal.kind === "round" ? undefined : this.stretchAt(goal.kind === "line" ? goal.after : goal.before);
    const staysInOne = from && (this.replayer || goal.kind === "change");
    for (const { first, steps } of staysInOne ? [from] : this.stretches) {
      /** @param {Step} step @param {number} index @returns {boolean} */
      const isGoal = (step, index) => (index > 0 || first === 0) && fits(goal, first + index, step, steps[index - 1]);
      const index = goal.kind === "change" ? steps.findLastIndex(isGoal) : steps.findIndex(isGoal);
      if (index >= 0) return first + index;
    }
  }
}

/** @param {Goal} goal @param {number} number @param {Step} step @param {Step | undefined} previous @returns {boolean} */
function fits(goal, number, step, previous) {
  if (goal.kind === "round") return step.line === goal.line && step.round === goal.round;
  if (goal.kind === "line") return step.line === goal.line && number > goal.after;
  const isNew = (previous?.made ?? 0) < goal.variable && goal.variable <= step.made;
  return number < goal.before && (isNew || step.stored.includes(goal.variable));
}
