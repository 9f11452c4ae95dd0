import { addressAt, quoted, textOf, type Cell } from "../../../cells";
import { formsInRunsOn, type WorkLengths } from "../../resources";
import { means } from "../../resources/words";
import { mappingText } from "../../table/column-mapping";
import { HEADERS } from "../../table/fields";
import { cellsIn, columnFor, headerSpot, spotOf } from "../../table/locate";
import type { Converter } from "../../time/converter";
import { scanColumn } from "../../time/time-columns";
import { SECONDS } from "../../time/time-scale";
import { Form } from "../../time/written";
import { doubtOfColon, hasOwnDuration, type LengthColumn, type WorkCells } from "./cells";
import { convertBareRates, scanPieces } from "./per-piece";

/** GanttProject alone writes a lag as 0-FS=P1D, and its bare durations are days. */
function unitOfGanttProject({ sheet, options }: WorkCells): "d" | undefined {
  const isItsLag = (cell: Cell): boolean =>
    typeof cell === "string" && /-[FS]{2}[=>]P-?\d+D/.test(cell);
  return !options.unit && cellsIn(sheet, "startsAfter").some(isItsLag) ? "d" : undefined;
}

function scanLength(work: WorkCells, field: "duration" | "setup"): LengthColumn | undefined {
  const { sheet, notation, options, rowCount } = work;
  const ownUnits = field === "setup" ? work.unitsIn("setupUnit") : [];
  const values = new Float64Array(rowCount).fill(NaN);
  const column = scanColumn(sheet, field, values, notation, options.time !== "number");
  if (!column) return undefined;
  const { forms } = column;
  const impliedUnit = unitOfGanttProject(work);
  let { days } = column;
  let seen = 0;
  forms.forEach((form, row) => {
    const unit = column.unit ?? ownUnits[row] ?? work.units[row] ?? impliedUnit;
    const doubt =
      unit && doubtOfColon(spotOf(sheet, field, row), { form, value: values[row] }, unit);
    if (doubt) {
      work.refuse(field, row, doubt);
      forms[row] = Form.faulty;
    } else if (form === Form.bare && unit && !column.unit) {
      if (unit === "d") (days ??= new Float64Array(rowCount))[row] = values[row];
      forms[row] = Form[unit];
      values[row] *= SECONDS[unit];
    }
    if (values[row] !== 0 || forms[row] !== Form.bare) seen |= forms[row];
  });
  return { ...column, seen, days };
}

/** The columns that say how long the work takes, as written. `readTimes` converts them. */
export function scanWork(work: WorkCells): LengthColumn[] {
  const lengths = (["duration", "setup"] as const).flatMap(
    (field) => scanLength(work, field) ?? [],
  );
  lengths.push(...scanPieces(work));
  if (lengths.some(({ seen }) => seen)) return lengths;
  // Choices such as "Mill (3 h)" are then all that shows the table's unit.
  const seen = formsInRunsOn(cellsIn(work.sheet, "runsOn"), work.notation) & ~Form.bare;
  const values = new Float64Array(work.rowCount).fill(NaN);
  return seen
    ? [...lengths, { field: "duration", values, forms: new Uint16Array(work.rowCount), seen }]
    : lengths;
}

const lengthIn = ({ values, factors }: LengthColumn, row: number): number =>
  values[row] * (factors?.[row] ?? 1) || 0;

/** Exports often give the total beside its parts. Blanks those parts, which would count twice. */
function dropPartsOfTotal(
  { sheet, vocabulary }: WorkCells,
  lengths: readonly LengthColumn[],
): void {
  const header = columnFor(sheet, "duration")?.header;
  const pieces = lengths.filter(({ factors }) => factors);
  if (header === undefined || pieces.length === 0 || vocabulary.headerOf(header).isChosen) return;
  const [total, ...others] = lengths;
  const sumOf = (parts: readonly LengthColumn[], row: number): number =>
    parts.reduce((sum, part) => sum + lengthIn(part, row), 0);
  const rows = Array.from(total.values.keys()).filter(
    (row) => lengthIn(total, row) > 0 && sumOf(pieces, row) > 0,
  );
  // Totals are rounded, and one row could agree by chance.
  const parts = [pieces, others].find(
    (some) =>
      rows.length > 1 &&
      rows.every((row) => Math.abs(sumOf(some, row) / lengthIn(total, row) - 1) < 0.01),
  );
  if (!parts) return;
  for (const { forms } of parts) for (const row of rows) forms[row] = Form.blank;
  sheet.findings.warn(
    `${quoted(header)} equals ${parts === pieces ? "" : "the setup and "}the time for the pieces in every row, so it is ` +
      `read as their total and not added to them. To add it, set columns=${mappingText([[header, HEADERS.duration]])}.`,
    [headerSpot(sheet, "duration")],
  );
}

/** A step may be all setup, but a missing time per piece is as likely. */
function warnOfSetupAlone({ sheet, isFaulty }: WorkCells, lengths: readonly LengthColumn[]): void {
  const field = lengths.find(({ factors }) => factors)?.field;
  if (!field || !columnFor(sheet, "setup")) return;
  const runsOn = cellsIn(sheet, "runsOn");
  const row = isFaulty.findIndex(
    (hasFault, at) =>
      !hasFault &&
      lengths.every((column) => (column.forms[at] !== Form.blank) === (column.field === "setup")) &&
      !hasOwnDuration(runsOn[at]),
  );
  if (row < 0) return;
  const spot = spotOf(sheet, field, row);
  sheet.findings.warn(
    `Where ${HEADERS[field]} is blank, as in ${addressAt(spot)}, the work is only its Setup. If that is meant, give it a Duration or a Time per piece of 0.`,
    [spot],
  );
}

/** Adds up the lengths once they are converted. */
export function addUpWork(
  work: WorkCells,
  lengths: readonly LengthColumn[],
  converter: Converter,
): WorkLengths {
  const { rowCount, isFaulty, sheet } = work;
  const { scale, bareUnit } = converter;
  for (const column of lengths)
    if (column.field === "rate") convertBareRates(work, column, converter);
  dropPartsOfTotal(work, lengths);
  const duration = new Float64Array(rowCount).fill(NaN);
  const besidesDuration = new Float64Array(rowCount);
  const day = scale.kind === "number" ? SECONDS.d / SECONDS[scale.unit ?? "d"] : SECONDS.d;
  let days: Float64Array | undefined;
  for (const column of lengths) {
    const { field, forms, unit = bareUnit } = column;
    for (let row = 0; row < rowCount; row++) {
      if (forms[row] === Form.faulty) isFaulty[row] = 1;
      if (forms[row] === Form.faulty || forms[row] === Form.blank) continue;
      const length = lengthIn(column, row);
      duration[row] = (duration[row] || 0) + length;
      if (field !== "duration") besidesDuration[row] += length;
      const count =
        forms[row] === Form.bare && unit === "d" ? length / day : (column.days?.[row] ?? 0);
      if (count > 0) (days ??= new Float64Array(rowCount))[row] += count;
    }
  }
  cellsIn(sheet, "milestone").forEach((cell, row) => {
    if (Number.isNaN(duration[row]) && (cell === 1 || means(textOf(cell) ?? "", "yes")))
      duration[row] = 0;
  });
  warnOfSetupAlone(work, lengths);
  return { duration, besidesDuration, days };
}
