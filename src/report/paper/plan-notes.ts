import type { Finding } from "../../cells/grid";
import { listed } from "../../cells/wording";
import { anchorOf, earliestNamedTime } from "../../engines/paper/ideal";
import { breachesOf } from "../../model/breaches";
import { feedersFirst } from "../../model/link-order";
import type { Plan } from "../../model/plan";
import { hasStarted, isMachine, pinnedStart } from "../../model/problem";
import type { Field } from "../../read/table/fields";
import { cellOf } from "../../read/table/locate";
import { breachText } from "../breaches";
import type { Narrator } from "../narrator";

const MOST_CELLS = 5;

/** One note for all the rows that pass a test, or none if none does. */
function noteOn(
  say: Narrator,
  field: Field,
  test: (row: number) => boolean,
  message: (names: string) => string,
): Finding[] {
  const rows: number[] = [];
  for (let row = 0; row < say.model.problem.rowCount; row++) if (test(row)) rows.push(row);
  if (rows.length === 0) return [];
  const { layout } = say.table;
  const cellIn = (row: number): string | [] =>
    cellOf(layout, field, row) ?? cellOf(layout, "duration", row) ?? [];
  const names = listed(
    rows.map((row) => say.name(row)),
    "and",
    MOST_CELLS,
  );
  return [{ message: message(names), cells: rows.slice(0, MOST_CELLS).flatMap(cellIn) }];
}

/** Limits that the plan passes over because machines have started. */
function waivedLimits(say: Narrator, plan: Plan): Finding[] {
  const { model } = say;
  const { problem } = model;
  const notes: Finding[] = [];
  for (let row = 0; row < problem.rowCount; row++) {
    const isWaived =
      model.nextEarliest[row] !== problem.nextEarliest[row] ||
      model.nextLatest[row] !== problem.nextLatest[row];
    if (!isWaived && !hasStarted(problem, row)) continue;
    for (const breach of breachesOf(model, plan, row)) {
      const isOwn = breach.limit.field !== "nextEarliest" && breach.limit.field !== "nextLatest";
      notes.push({
        message: `${say.name(row)} ${breachText(say, breach)}. An actual start has already broken that limit, so it is waived.`,
        cells: say.cells(isOwn ? [breach.limit, { field: "actualStart", row }] : [breach.limit]),
      });
    }
  }
  return notes;
}

/** A machine that starts before one of its feeders has finished. */
function findOverlap({ model }: Narrator, plan: Plan): { row: number; feeder: number } | undefined {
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
function routingWarning(say: Narrator, plan: Plan): Finding[] {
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
      "not put work in order within a cycle.",
  );
}

/** What a planner might not expect of a plan. */
export function planNotes(say: Narrator, plan: Plan): Finding[] {
  const { problem, tolerance } = say.model;
  const { scale } = say.table;
  const isClock = scale.kind === "clock";
  const dayStarts = isClock ? (scale.dayStarts ?? 0) : 0;
  return [
    ...waivedLimits(say, plan),
    ...noteOn(
      say,
      "fixedStart",
      (row) => !hasStarted(problem, row) && problem.fixedStart[row] < problem.now - tolerance,
      (names) =>
        `The Fixed start of ${names} is before now (${say.time(problem.now)}), and is kept.`,
    ),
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
