import { listed, type Note } from "../cells";
import { hasStarted, isPremature, verify, type Breach, type Limit, type Plan } from "../model";
import type { Field } from "../read";
import { breachCells, breachText } from "./breaches";
import type { Narrator } from "./narrator";

const MOST_CELLS = 5;

/** One note for all the rows that pass a test, or none if none does. */
export function noteOn(
  say: Narrator,
  field: Field,
  test: (row: number) => boolean,
  message: (names: string) => string,
): Note[] {
  const rows: number[] = [];
  for (let row = 0; row < say.model.problem.rowCount; row++) if (test(row)) rows.push(row);
  if (rows.length === 0) return [];
  const cellIn = (row: number): string | [] =>
    say.cellOf(field, row) ?? say.cellOf("duration", row) ?? [];
  const names = say.names(rows);
  return [{ message: message(names), cells: rows.slice(0, MOST_CELLS).flatMap(cellIn) }];
}

export function asWarning(note: Note): Note {
  return { ...note, isWarning: true };
}

/** What is amiss with starts that are not free, whether or not there is a plan. */
export function pinNotes(say: Narrator): Note[] {
  const { written, model } = say;
  if (written.now === -Infinity) return [];
  const now = say.time(written.now);
  return [
    ...noteOn(
      say,
      "actualStart",
      (row) => isPremature(written, row),
      (names) =>
        `The Actual start of ${names} is after now (${now}), so it is no fact. It is kept as a Fixed start.`,
    ).map(asWarning),
    ...noteOn(
      say,
      "fixedStart",
      (row) => !hasStarted(written, row) && written.fixedStart[row] < written.now - model.tolerance,
      (names) => `The Fixed start of ${names} is before now (${now}), and is kept.`,
    ),
  ];
}

/** Next earliest makes some feeder finish that late, which is easily taken for a mere wait. */
export function delayWarning(
  say: Narrator,
  plan: Plan,
  paysForIt: (feeder: number) => boolean,
): Note[] {
  const { model } = say;
  const { nextEarliest, rowCount } = model.problem;
  const isHeld = new Uint8Array(rowCount);
  const limits: Limit[] = [];
  for (let row = 0; row < rowCount; row++) {
    const machine = plan.setBy[row];
    const isTight =
      Math.abs(plan.nextStart[row] - nextEarliest[row]) < model.step + 2 * model.tolerance;
    if (!isTight || plan.penalty[machine] === 0 || !paysForIt(machine)) continue;
    isHeld[machine] = 1;
    if (limits.length < 5) limits.push({ field: "nextEarliest", row });
  }
  if (limits.length === 0) return [];
  const machines: number[] = [];
  for (let row = 0; row < rowCount; row++) if (isHeld[row]) machines.push(row);
  const [cells, names] = [say.cells(limits), say.names(machines)];
  const message =
    `Next earliest (${listed(cells)}) holds back ${names} at a cost, since some feeder must finish that late. ` +
    "If a row can simply stand idle until then, leave its Next earliest blank.";
  return [{ message, cells, isWarning: true }];
}

function waiver(say: Narrator, plan: Plan, breach: Breach): Note {
  const { row } = breach;
  const isLimit = breach.kind === "limit";
  const isOwn = hasStarted(say.written, row) && !(isLimit && breach.limit.field.startsWith("next"));
  const outcome = isLimit
    ? "An actual start has already broken that limit, so it is waived."
    : "That follows from what has already happened, so the rest is planned around it.";
  return {
    message: `${say.name(row)} ${breachText(say, plan, breach)}. ${outcome}`,
    cells: breachCells(say, breach).concat((isOwn && say.cellOf("actualStart", row)) || []),
    isWarning: true,
  };
}

/** The rules that a verified plan passes over because work has started. */
export function waivedRules(say: Narrator, plan: Plan): Note[] {
  const { written, model } = say;
  if (written === model.problem) return [];
  return verify({ ...model, problem: written }, plan, true)
    .filter((breach) => breach.kind !== "changeover")
    .filter(
      (breach) =>
        !(
          isPremature(written, breach.row) &&
          breach.kind === "limit" &&
          breach.limit.field.endsWith("Start")
        ),
    )
    .map((breach) => waiver(say, plan, breach));
}
