import {
  addressAt,
  cellAt,
  formatAt,
  isRefusal,
  isTimeFormat,
  quoted,
  textOf,
  tidy,
  type Cell,
  type Refusal,
} from "../../../cells";
import { mappingText } from "../../table/column-mapping";
import { HEADERS } from "../../table/fields";
import { cellsIn, columnFor, headerSpot, spotOf } from "../../table/locate";
import type { Column } from "../../table/table";
import type { Converter } from "../../time/converter";
import type { Notation } from "../../time/notation";
import { parseNumber } from "../../time/number-text";
import { SECONDS } from "../../time/time-scale";
import { Form, LARGEST, readWritten, type Written } from "../../time/written";
import type { JobHeader } from "../headers";
import { ratioIn } from "../measure";
import { anyUnitOf } from "../words";
import { doubtOfColon, isEmpty, type LengthColumn, type WorkCells } from "./cells";

type PieceField = "timePerPiece" | "rate";

const NOT_A_RATE: Refusal = {
  why: "which is not a rate. Write a number above 0, or one like 120/h.",
};
const NOT_PER_PIECE: Refusal = {
  why: "which is not a time per piece. Write a number, 45 s or 2 min/pc.",
};
const MULTIPLE = /^([kK]|M|[万千]|([mM]i[lo]|[tT]sd|[dD]oz|[tT]housand|[hH]undred).*)$/;

/** A number that may be followed by what it counts, as in "1,200 pcs", but not "2k" or "30 min". */
function amountIn(cell: Cell, notation: Notation): number | Refusal | undefined {
  if (typeof cell === "number") return cell;
  const text = tidy(textOf(cell) ?? "");
  const [, number, word] = (text.length <= 80 && /^(.*?) ?(\p{L}*)\.?$/u.exec(text)) || [];
  if (!number || MULTIPLE.test(word) || (word !== "m" && word !== "" && anyUnitOf(word)))
    return undefined;
  return parseNumber(number, notation);
}

function readAmounts(work: WorkCells, field: "quantity" | "piecesPerCycle"): number[] {
  const isQuantity = field === "quantity";
  return cellsIn(work.sheet, field).map((cell, row) => {
    if (isEmpty(cell)) return NaN;
    const amount = amountIn(cell, work.notation);
    if (typeof amount === "number" && amount <= LARGEST && (isQuantity ? amount >= 0 : amount > 0))
      return amount;
    const why = `but it must be a number${isQuantity ? ", 0 or more" : " above 0"}.`;
    work.refuse(field, row, isRefusal(amount) ? amount : { why });
    return NaN;
  });
}

/** By row, how many times its Time per piece runs. */
function readCycles(work: WorkCells, quantities: readonly number[]): readonly number[] {
  const { sheet } = work;
  if (!columnFor(sheet, "piecesPerCycle")) return quantities;
  const time = quoted(columnFor(sheet, "timePerPiece")?.header ?? "");
  sheet.findings.note(
    `${time} is read as the time of a cycle, and each operation runs whole cycles.`,
    [headerSpot(sheet, "piecesPerCycle")],
  );
  return readAmounts(work, "piecesPerCycle").map((pieces, row) =>
    pieces > 0 ? Math.ceil(quantities[row] / pieces - 1e-9) : quantities[row],
  );
}

/** Whether such a column is there and has quantities to go with it. */
function isCounted({ sheet, isFaulty }: WorkCells, field: PieceField): boolean {
  const column = columnFor(sheet, field);
  if (!column || columnFor(sheet, "quantity")) return column !== undefined;
  if (cellsIn(sheet, field).every(isEmpty)) return false;
  const spot = headerSpot(sheet, field);
  const found = `${quoted(column.header)} is ${field === "rate" ? "a rate" : "a time per piece"}, but there is no Quantity column`;
  if (field === "rate" && columnFor(sheet, "duration")) {
    sheet.findings.warn(`${found}, so it is not read.`, [spot]);
  } else {
    const whole = mappingText([[column.header, HEADERS.duration]]);
    sheet.findings.fault(
      spot,
      `${found}. Add one or, if this is the time for all the work, set columns=${whole}.`,
    );
    isFaulty.fill(1);
  }
  return false;
}

function warnOfUnusedQuantity({ sheet }: WorkCells): void {
  const [quantity, duration] = [columnFor(sheet, "quantity"), columnFor(sheet, "duration")];
  if (!quantity || !duration || cellsIn(sheet, "quantity").every(isEmpty)) return;
  const value = mappingText([[duration.header, HEADERS.timePerPiece]]);
  sheet.findings.warn(
    `${quoted(quantity.header)} is not used: ${quoted(duration.header)} is read as the time for all the pieces. ` +
      `If it is the time for one, set columns=${value}.`,
    [headerSpot(sheet, "quantity"), headerSpot(sheet, "duration")],
  );
}

/** The time for one piece, whichever way round a cell gives it. */
function timeForOne(
  work: WorkCells,
  field: PieceField,
  row: number,
  header: JobHeader,
): Written | Refusal {
  const { notation, options } = work;
  const spot = spotOf(work.sheet, field, row);
  const cell = cellAt(spot);
  const ratio = typeof cell === "string" && cell.length < 80 ? ratioIn(cell) : undefined;
  const unit = ratio?.unit ?? header.unit ?? work.units[row] ?? options.unit;
  const count = ratio?.count ?? header.count ?? 1;
  const inUnit = (value: number): Written =>
    unit
      ? { form: Form[unit], value: value * SECONDS[unit], days: unit === "d" ? value : 0 }
      : { form: Form.bare, value };
  if (ratio ? ratio.per === "time" : field === "rate") {
    const rate = amountIn(ratio?.above ?? cell, notation);
    if (isRefusal(rate)) return rate;
    return rate && rate > 1 / LARGEST ? inUnit(count / rate) : NOT_A_RATE;
  }
  const isTime = options.time !== "number" && isTimeFormat(formatAt(spot));
  const written =
    ratio?.per === "whole" ? undefined : readWritten(ratio?.above ?? cell, isTime, notation);
  if (!written || isRefusal(written)) return written ?? NOT_PER_PIECE;
  const { form, value, days = 0 } = written;
  if (form & (Form.timeOfDay | Form.date | Form.endless) || !(value >= 0)) return NOT_PER_PIECE;
  if (form === Form.bare) return inUnit(value / count);
  const isShort =
    form === Form.hours && /\(m+:ss\)/i.test(header.text) && !/:.*:/.test(cell as string);
  return (
    doubtOfColon(spot, written, header.unit) ?? {
      form,
      value: value / count / (isShort ? 60 : 1),
      days: days / count,
    }
  );
}

function scan(
  work: WorkCells,
  field: PieceField,
  counts: readonly number[],
  other?: LengthColumn,
): LengthColumn {
  const { sheet, rowCount } = work;
  const { header: text, unit } = columnFor(sheet, field) as Column;
  const header = { ...work.vocabulary.headerOf(text), unit };
  const [values, days, factors] = [NaN, 0, 1].map((blank) =>
    new Float64Array(rowCount).fill(blank),
  );
  const forms = new Uint16Array(rowCount);
  const address = (one: PieceField, row: number): string => addressAt(spotOf(sheet, one, row));
  let seen = 0;
  cellsIn(sheet, field).forEach((cell, row) => {
    if (isEmpty(cell) || work.isFaulty[row]) return;
    const written = timeForOne(work, field, row, header);
    if (isRefusal(written)) return work.refuse(field, row, written);
    if (other && other.values[row] > 0) {
      return work.refuse(field, row, {
        why: `but ${address("timePerPiece", row)} gives a time per piece too. Keep one of them.`,
      });
    }
    const { form, value } = written;
    const count = value === 0 ? 0 : counts[row];
    if (Number.isNaN(count)) {
      return work.refuse("quantity", row, {
        why: `but ${address(field, row)} needs one to say how long the work takes.`,
      });
    }
    // A bare number waits for its unit, and may prove to be an Excel time, which only its own size shows.
    if (form !== Form.bare) [values[row], days[row]] = [value * count, (written.days ?? 0) * count];
    else [values[row], factors[row]] = field === "rate" ? [0, value * count] : [value, count];
    forms[row] = form;
    if (value !== 0) seen |= form;
  });
  return { field, unit, values, forms, seen, days, factors };
}

/** The time for all of a row's pieces, from Time per piece and from Rate. */
export function scanPieces(work: WorkCells): LengthColumn[] {
  const [hasTime, hasRate] = [isCounted(work, "timePerPiece"), isCounted(work, "rate")];
  if (!hasTime && !hasRate) {
    warnOfUnusedQuantity(work);
    return [];
  }
  const quantities = readAmounts(work, "quantity");
  const times = hasTime ? [scan(work, "timePerPiece", readCycles(work, quantities))] : [];
  return hasRate ? [...times, scan(work, "rate", quantities, times[0])] : times;
}

/** A bare rate counts pieces in the table's unit of time, where it has just one. */
export function convertBareRates(
  work: WorkCells,
  { forms, values }: LengthColumn,
  converter: Converter,
): void {
  const one = converter.span(Form.bare, 1);
  const why =
    'which needs a unit of time here. Write it like 120/h, or put "(pcs/h)" in the header.';
  forms.forEach((form, row) => {
    if (form !== Form.bare) return;
    if (isRefusal(one)) work.refuse("rate", row, { why });
    else values[row] = one;
  });
}
