import { addressAt, cellAt, isBlank, listed, quoted } from "../../cells";
import { isMachine, type Problem } from "../../model";
import { HEADERS, WORK_FIELDS, type Field } from "../table/fields";
import { columnFor, spotOf, type TableCells } from "../table/locate";
import { MOMENT_FIELDS } from "../time/time-columns";

/** A row with any of these is an operation, and so needs a length. */
const OF_WORK: readonly Field[] = [
  "runsOn",
  "step",
  "order",
  ...MOMENT_FIELDS.filter((field) => !field.startsWith("next")),
];

/** Refuses operations with no length. A row with nothing but a name, or a Waits for, needs none. */
export function checkWork(
  sheet: TableCells,
  problem: Problem,
  isFaulty: Uint8Array,
  names: readonly string[],
): void {
  const { findings } = sheet;
  const { links, precedences } = problem;
  const rows = Array.from(isFaulty.keys()).filter(
    (row) => !isMachine(problem, row) && !isFaulty[row],
  );
  if (rows.length === 0) return;
  const field = [...WORK_FIELDS, "runsOn" as const].find((one) => columnFor(sheet, one));
  // The header row has been refused.
  if (!field || (field === "runsOn" && rows.length === problem.rowCount && findings.faultCount > 0))
    return;
  const title = HEADERS[field === "runsOn" ? "duration" : field];
  if (rows.length === problem.rowCount) {
    const message = `No row has a ${title}, so there is nothing to plan. Give each operation one.`;
    return findings.fault(spotOf(sheet, field, 0), message);
  }
  const feeders = new Set([...links.feeder, ...precedences.feeder]);
  const idle = rows.filter((row) => {
    const filled = OF_WORK.find(
      (one) => columnFor(sheet, one) && !isBlank(cellAt(spotOf(sheet, one, row))),
    );
    const isLinked = feeders.has(row) || precedences.first[row] < precedences.first[row + 1];
    if (!filled && !isLinked) return links.first[row] === links.first[row + 1];
    const cause = filled ? `its ${HEADERS[filled]} is filled in` : "it is linked to other rows";
    findings.fault(
      spotOf(sheet, field, row),
      `${quoted(names[row])} has no ${title}, but ${cause}. Give it one, which may be 0.`,
    );
    return false;
  });
  if (idle.length === 0) return;
  findings.warn(
    `Rows with no ${title} get no times: ${listed(idle.map((row) => quoted(names[row])))}.`,
    idle.slice(0, 100).map((row) => spotOf(sheet, field, row)),
  );
}

/** Work that has finished has started. Where nobody wrote down when, it took as long as was planned. */
export function checkActuals(
  sheet: TableCells,
  { actualStart, actualFinish, duration }: Problem,
): void {
  const { findings } = sheet;
  actualFinish.forEach((finish, row) => {
    if (Number.isNaN(finish) || finish >= actualStart[row]) return;
    const spot = spotOf(sheet, "actualFinish", row);
    if (finish < actualStart[row]) {
      const start = spotOf(sheet, "actualStart", row);
      return findings.fault(
        spot,
        `This Actual finish is before the Actual start in ${addressAt(start)}. Correct one of them.`,
        undefined,
        start,
      );
    }
    actualStart[row] = finish - (duration[row] || 0);
    if (!findings.isNew("finish alone")) return;
    findings.note(
      `Work with an Actual finish and no Actual start, as in ${addressAt(spot)}, is taken to have lasted as planned.`,
      [spot],
    );
  });
}
