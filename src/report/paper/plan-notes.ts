import type { Note } from "../../cells";
import { anchorOf, bestStart, earliestNamedTime } from "../../engines";
import { feedersFirst, isMachine, penaltyBound, pinnedStart, type Plan } from "../../model";
import { asWarning, delayWarning, noteOn } from "../notes";
import type { PaperNarrator } from "./narrator";

/** A machine that starts before one of its feeders has finished. */
function findOverlap(
  { model }: PaperNarrator,
  plan: Plan,
): { row: number; feeder: number } | undefined {
  const { first, feeder } = model.problem.links;
  for (let row = 0; row < model.problem.rowCount; row++) {
    for (let link = first[row]; link < first[row + 1]; link++) {
      if (feeder[link] === row) return undefined;
      if (plan.start[row] < plan.finish[feeder[link]] - model.tolerance)
        return { row, feeder: feeder[link] };
    }
  }
  return undefined;
}

/** Links with no loop look like an order of work within one cycle, which the model does not keep. */
function routingWarning(say: PaperNarrator, plan: Plan): Note[] {
  const overlap = findOverlap(say, plan);
  if (!overlap || feedersFirst(say.model.problem).hasLoop) return [];
  const { row, feeder } = overlap;
  return noteOn(
    say,
    "waitsFor",
    (other) => other === row,
    (name) =>
      `${name} starts at ${say.time(plan.start[row])}, before ${say.name(feeder)} finishes at ` +
      `${say.time(plan.finish[feeder])}. Links bind the next cycle only: they set Next start, and do ` +
      "not put work in order within a cycle. For that, head the column Starts after.",
  ).map(asWarning);
}

/** What a planner might not expect of a plan. */
export function planNotes(say: PaperNarrator, plan: Plan): Note[] {
  const { problem, tolerance } = say.model;
  const { scale } = say.table;
  const isClock = scale.kind === "clock";
  const dayStarts = isClock ? (scale.dayStarts ?? 0) : 0;
  return [
    ...noteOn(
      say,
      "windowStart",
      (row) =>
        !anchorOf(problem, row) &&
        isMachine(problem, row) &&
        Number.isNaN(pinnedStart(problem, row)),
      (names) => {
        const aim = earliestNamedTime(problem);
        const source = aim === 0 ? "" : ", the earliest time in the table";
        return `No window or Earliest start is given for ${names}, so the aim is a start at ${say.time(aim)}${source}.`;
      },
    ),
    ...noteOn(
      say,
      "earliestStart",
      (row) => isClock && plan.start[row] < 0,
      (names) =>
        `The start of ${names} falls on the day before, so it is a negative time. ` +
        "Give an Earliest start to prevent that, or use dates.",
    ),
    ...noteOn(
      say,
      "earliestStart",
      (row) => dayStarts > 0 && plan.start[row] >= 0 && plan.start[row] < dayStarts,
      (names) =>
        `The start of ${names} comes before the day starts at ${say.time(dayStarts)}, so as an ` +
        "Actual start or in a plan to score it would be read as the next day. Set dayStarts earlier.",
    ),
    ...routingWarning(say, plan),
    ...delayWarning(
      say,
      plan,
      (row) => plan.penalty[row] > penaltyBound(say.model, row, bestStart(say.model, row), 1),
    ),
    ...noteOn(
      say,
      "waitsFor",
      (row) => plan.nextStart[row] < plan.finish[row] - tolerance,
      (names) =>
        `The next start of ${names} comes before its own finish. ` +
        "Make a machine wait for itself if it runs one cycle at a time.",
    ),
  ];
}
