import { isBlank, meansNothing, quoted, textOf, tidy } from "../../cells/cell-text";
import { isRefusal, type Refusal } from "../../cells/findings";
import type { Cell } from "../../cells/grid";
import { addressAt, cellAt, formatAt } from "../../cells/range";
import type { Options } from "../options";
import { formsInRunsOn } from "../resources";
import { means } from "../resources/words";
import { mappingText } from "../table/column-mapping";
import { HEADERS, type Field } from "../table/fields";
import { cellsIn, columnFor, headerSpot, spotOf, type TableCells } from "../table/locate";
import type { Vocabulary } from "../table/vocabulary";
import type { Converter } from "../time/converter";
import type { Notation } from "../time/notation";
import { parseNumber } from "../time/number-text";
import { scanColumn, type TimeColumn } from "../time/time-columns";
import { SECONDS, type Unit } from "../time/time-scale";
import { UNIT_NAMES } from "../time/units";
import { Form, isTimeFormat, LARGEST, readWritten, type Written } from "../time/written";
import type { JobHeader } from "./headers";
import { ratioIn } from "./measure";
import { anyUnitOf } from "./words";

/** How long each row's work takes, in the solver's time. */
export interface Work {
  /** NaN where no cell gives any. */
  readonly duration: Float64Array;
  /** Setup + Quantity × Time per piece. */
  readonly besidesDuration: Float64Array;
  /** How many days of it were written as days. */
  readonly days?: Float64Array;
  /** By row, 1 where one of its cells is at fault. */
  readonly isFaulty: Uint8Array;
}

const NOT_A_RATE: Refusal = {
  why: "which is not a rate. Write a number above 0, or one like 120/h.",
};
const NOT_PER_PIECE: Refusal = {
  why: "which is not a time per piece. Write a number, 45 s or 2 min/pc.",
};

/** A number that may be followed by what it counts, as in "1,200 pcs". */
function amountIn(cell: Cell, notation: Notation): number | Refusal | undefined {
  if (typeof cell === "number") return cell;
  const text = tidy(textOf(cell) ?? "");
  return text.length > 80
    ? undefined
    : parseNumber(text.replace(/ ?[\p{L}.]*\p{L}\.?$/u, ""), notation);
}

const isEmpty = (cell: Cell): boolean =>
  isBlank(cell) || (typeof cell === "string" && meansNothing(cell));

/** Reads the columns that say how long the work takes, first as written and then as one sum. */
export class WorkReader {
  /** As written. `readTimes` converts them. */
  readonly lengths: TimeColumn[] = [];
  private readonly rowCount: number;
  private readonly isFaulty: Uint8Array;
  private readonly units: (Unit | undefined)[];
  /** By column and row, what a converted length is still to be multiplied by. */
  private readonly factors = new Map<Field, Float64Array>();

  constructor(
    private readonly sheet: TableCells,
    private readonly vocabulary: Vocabulary,
    private readonly options: Options,
    private readonly notation: Notation,
  ) {
    this.rowCount = sheet.layout.gridRow.length;
    this.isFaulty = new Uint8Array(this.rowCount);
    this.units = cellsIn(sheet, "unit").map((cell, row) => {
      const unit = anyUnitOf(textOf(cell) ?? "");
      if (!unit && !isEmpty(cell))
        this.refuse("unit", row, { why: "but it must be s, min, h or d." });
      return unit;
    });
    for (const field of ["duration", "setup"] as const) this.scanLength(field);
    const perPiece = (["timePerPiece", "rate"] as const).filter((field) => this.isCounted(field));
    if (perPiece.length === 0) this.noteUnusedQuantity();
    const quantities = perPiece.length > 0 ? this.readQuantities() : [];
    for (const field of perPiece) this.scanPerPiece(field, quantities);
    if (this.lengths.some(({ seen }) => seen)) return;
    // Choices such as "Mill (3 h)" are then all that shows the table's unit.
    const seen = formsInRunsOn(cellsIn(sheet, "runsOn"), notation) & ~Form.bare;
    const [values, forms] = [
      new Float64Array(this.rowCount).fill(NaN),
      new Uint16Array(this.rowCount),
    ];
    if (seen) this.lengths.push({ field: "duration", values, forms, seen });
  }

  /** Adds up the lengths once they are converted. */
  total(converter: Converter): Work {
    const { scale, bareUnit } = converter;
    this.convertBareRates(converter);
    const { rowCount, isFaulty, sheet } = this;
    const duration = new Float64Array(rowCount).fill(NaN);
    const besidesDuration = new Float64Array(rowCount);
    let days: Float64Array | undefined;
    const repeated = this.repeatedInDuration();
    for (const { field, forms, values, days: own } of this.lengths) {
      const isCounted = (row: number): boolean =>
        !repeated.fields.includes(field) || !repeated.rows.has(row);
      const factors = this.factors.get(field);
      for (let row = 0; row < rowCount; row++) {
        if (forms[row] === Form.faulty) isFaulty[row] = 1;
        if (forms[row] === Form.faulty || forms[row] === Form.blank || !isCounted(row)) continue;
        const length = values[row] * (factors?.[row] ?? 1);
        duration[row] = (duration[row] || 0) + length;
        if (field !== "duration") besidesDuration[row] += length;
        const isBareDays =
          forms[row] === Form.bare && (columnFor(sheet, field)?.unit ?? bareUnit) === "d";
        const day = scale.kind === "number" ? SECONDS.d / SECONDS[scale.unit ?? "d"] : SECONDS.d;
        const count = isBareDays ? length / day : (own?.[row] ?? 0);
        if (count > 0) (days ??= new Float64Array(rowCount))[row] += count;
      }
    }
    cellsIn(sheet, "milestone").forEach((cell, row) => {
      if (Number.isNaN(duration[row]) && (cell === 1 || means(textOf(cell) ?? "", "yes")))
        duration[row] = 0;
    });
    this.warnOfSetupAlone();
    return { duration, besidesDuration, days, isFaulty };
  }

  /** A step may be all setup, but a missing time per piece is as likely. */
  private warnOfSetupAlone(): void {
    const { sheet, lengths, factors } = this;
    const [field] = factors.keys();
    const runsOn = cellsIn(sheet, "runsOn");
    const isSetupAlone = (row: number): boolean =>
      !/\(\s*\d/.test(textOf(runsOn[row]) ?? "") &&
      lengths.every(({ field: one, forms }) => (forms[row] !== Form.blank) === (one === "setup"));
    const row =
      field && columnFor(sheet, "setup")
        ? this.isFaulty.findIndex((isFaulty, at) => !isFaulty && isSetupAlone(at))
        : -1;
    if (row < 0) return;
    const spot = spotOf(sheet, field, row);
    sheet.findings.warn(
      `Where ${HEADERS[field]} is blank, as in ${addressAt(spot)}, the work is only its Setup. If that is meant, give it a Duration or a Time per piece of 0.`,
      [spot],
    );
  }

  /** A bare rate counts pieces in the table's unit of time, where it has just one. */
  private convertBareRates(converter: Converter): void {
    const { forms, values } = this.lengths.find(({ field }) => field === "rate") ?? {};
    const one = converter.span(Form.bare, 1);
    forms?.forEach((form, row) => {
      if (form !== Form.bare || !values) return;
      if (!isRefusal(one)) values[row] = one;
      else
        this.refuse("rate", row, {
          why: 'which needs a unit of time here. Write it like 120/h, or put "(pcs/h)" in the header.',
        });
    });
  }

  /** Exports often give the total beside its parts. Adding all of them would count the work twice. */
  private repeatedInDuration(): { fields: readonly Field[]; rows: Set<number> } {
    const { sheet, lengths, factors } = this;
    const header = columnFor(sheet, "duration")?.header;
    const sumOf = (fields: readonly Field[], row: number): number =>
      lengths.reduce(
        (sum, { field, values }) =>
          sum + ((fields.includes(field) && values[row] * (factors.get(field)?.[row] ?? 1)) || 0),
        0,
      );
    const pieces: Field[] = ["timePerPiece", "rate"];
    const isOpen =
      header !== undefined && factors.size > 0 && !this.vocabulary.headerOf(header).isChosen;
    const rows = isOpen
      ? Array.from(this.isFaulty.keys()).filter(
          (row) => sumOf(["duration"], row) > 0 && sumOf(pieces, row) > 0,
        )
      : [];
    // Totals are rounded, and one row could agree by chance.
    const fields = [pieces, [...pieces, "setup" as const]].find(
      (parts) =>
        rows.length > 1 &&
        rows.every((row) => Math.abs(sumOf(parts, row) / sumOf(["duration"], row) - 1) < 0.01),
    );
    if (fields && header) {
      const parts = `${fields === pieces ? "" : "the setup and "}the time for the pieces`;
      sheet.findings.warn(
        `${quoted(header)} equals ${parts} in every row, so it is read as their total and not added to them. ` +
          `To add it, set columns=${mappingText([[header, HEADERS.duration]])}.`,
        [headerSpot(sheet, "duration")],
      );
    }
    return { fields: fields ?? [], rows: new Set(rows) };
  }

  private refuse(field: Field, row: number, refusal: Refusal): void {
    this.sheet.findings.refuse(spotOf(this.sheet, field, row), HEADERS[field], refusal);
    this.isFaulty[row] = 1;
  }

  /** "02:30" under "(minutes)" is two and a half minutes to some, and hours to others. */
  private doubtOf(
    field: Field,
    row: number,
    { form, value }: Written,
    unit?: Unit,
  ): Refusal | undefined {
    if ((unit !== "min" && unit !== "s") || !(form & (Form.hours | Form.formatted)) || value === 0)
      return undefined;
    const spot = spotOf(this.sheet, field, row);
    const shape = form === Form.hours ? textOf(cellAt(spot)) : formatAt(spot);
    if (/:.*:|ss|h\d/i.test(shape ?? "")) return undefined;
    const [long, short] = [value / 60, value / 3600].map((minutes) =>
      Number(minutes.toPrecision(6)),
    );
    return {
      why: `which among ${UNIT_NAMES[unit]} could be ${short} minutes or ${long}. Write a number, or put "(mm:ss)" or "(h:mm)" in the header.`,
    };
  }

  private scanLength(field: "duration" | "setup"): void {
    const { sheet, notation, options, units } = this;
    const values = new Float64Array(this.rowCount).fill(NaN);
    const column = scanColumn(sheet, field, values, notation, options.time !== "number");
    if (!column) return;
    const { forms } = column;
    let { days } = column;
    let seen = 0;
    forms.forEach((form, row) => {
      const unit = column.unit ?? units[row];
      const doubt = unit && this.doubtOf(field, row, { form, value: values[row] }, unit);
      if (doubt) {
        this.refuse(field, row, doubt);
        forms[row] = Form.faulty;
      } else if (form === Form.bare && unit && !column.unit) {
        if (unit === "d") (days ??= new Float64Array(this.rowCount))[row] = values[row];
        forms[row] = Form[unit];
        values[row] *= SECONDS[unit];
      }
      if (values[row] !== 0 || forms[row] !== Form.bare) seen |= forms[row];
    });
    this.lengths.push({ ...column, seen, days });
  }

  /** Whether a column of rates is there and has quantities to go with it. */
  private isCounted(field: "timePerPiece" | "rate"): boolean {
    const { sheet } = this;
    const column = columnFor(sheet, field);
    if (!column || columnFor(sheet, "quantity")) return column !== undefined;
    if (cellsIn(sheet, field).every(isEmpty)) return false;
    const spot = headerSpot(sheet, field);
    const found = `${quoted(column.header)} is ${field === "rate" ? "a rate" : "a time per piece"}, but there is no Quantity column`;
    if (field === "rate" && columnFor(sheet, "duration"))
      sheet.findings.warn(`${found}, so it is not read.`, [spot]);
    else {
      const whole = mappingText([[column.header, HEADERS.duration]]);
      sheet.findings.fault(
        spot,
        `${found}. Add one or, if this is the time for all the work, set columns=${whole}.`,
      );
      this.isFaulty.fill(1);
    }
    return false;
  }

  private noteUnusedQuantity(): void {
    const { sheet } = this;
    const [quantity, duration] = [columnFor(sheet, "quantity"), columnFor(sheet, "duration")];
    if (!quantity || !duration) return;
    const value = mappingText([[duration.header, HEADERS.timePerPiece]]);
    sheet.findings.warn(
      `${quoted(quantity.header)} is not used: ${quoted(duration.header)} is read as the time for all the pieces. ` +
        `If it is the time for one, set columns=${value}.`,
      [headerSpot(sheet, "quantity"), headerSpot(sheet, "duration")],
    );
  }

  private readAmounts(field: "quantity" | "piecesPerCycle"): number[] {
    return cellsIn(this.sheet, field).map((cell, row) => {
      if (isEmpty(cell)) return NaN;
      const amount = amountIn(cell, this.notation);
      const isInRange = (value: number): boolean =>
        value <= LARGEST && (field === "quantity" ? value >= 0 : value > 0);
      if (typeof amount === "number" && isInRange(amount)) return amount;
      const least = field === "quantity" ? ", 0 or more" : " above 0";
      this.refuse(
        field,
        row,
        isRefusal(amount) ? amount : { why: `but it must be a number${least}.` },
      );
      return NaN;
    });
  }

  private readQuantities(): number[] {
    const { sheet } = this;
    const quantities = this.readAmounts("quantity");
    if (!columnFor(sheet, "piecesPerCycle") || !columnFor(sheet, "timePerPiece")) return quantities;
    const time = quoted(columnFor(sheet, "timePerPiece")?.header ?? "");
    sheet.findings.note(
      `${time} is read as the time of a cycle, and each operation runs whole cycles.`,
      [headerSpot(sheet, "piecesPerCycle")],
    );
    return this.readAmounts("piecesPerCycle").map((pieces, row) =>
      pieces > 0 ? Math.ceil(quantities[row] / pieces - 1e-9) : quantities[row],
    );
  }

  /** The time for one piece, whichever way round a cell gives it. */
  private perPiece(
    field: "timePerPiece" | "rate",
    row: number,
    header: JobHeader,
    headerUnit?: Unit,
  ): Written | Refusal {
    const { notation, options } = this;
    const spot = spotOf(this.sheet, field, row);
    const cell = cellAt(spot);
    const ratio = typeof cell === "string" && cell.length < 80 ? ratioIn(cell) : undefined;
    const unit = ratio?.unit ?? headerUnit ?? this.units[row] ?? options.unit;
    const count = ratio?.count ?? header.count ?? 1;
    const inUnit = (value: number): Written =>
      unit
        ? { form: Form[unit], value: value * SECONDS[unit], days: unit === "d" ? value : 0 }
        : { form: Form.bare, value };
    if (ratio ? ratio.per === "time" : field === "rate") {
      const rate = amountIn(ratio?.above ?? cell, notation);
      const namesTime =
        !ratio && typeof cell === "string" && anyUnitOf(/\p{L}+\.?$/u.exec(cell.trim())?.[0] ?? "");
      if (isRefusal(rate)) return rate;
      return rate && rate > 1 / LARGEST && !namesTime ? inUnit(count / rate) : NOT_A_RATE;
    }
    const isTime = options.time !== "number" && isTimeFormat(formatAt(spot));
    const written =
      ratio?.per === "whole" ? undefined : readWritten(ratio?.above ?? cell, isTime, notation);
    if (!written || isRefusal(written)) return written ?? NOT_PER_PIECE;
    if (written.form & (Form.timeOfDay | Form.date | Form.endless) || !(written.value >= 0))
      return NOT_PER_PIECE;
    const doubt = this.doubtOf(field, row, written, headerUnit);
    if (doubt) return doubt;
    if (written.form === Form.bare) return inUnit(written.value / count);
    const isShort =
      written.form === Form.hours && /\(m+:ss\)/i.test(header.text) && !/:.*:/.test(cell as string);
    return {
      ...written,
      value: written.value / count / (isShort ? 60 : 1),
      days: (written.days ?? 0) / count,
    };
  }

  private scanPerPiece(field: "timePerPiece" | "rate", quantities: readonly number[]): void {
    const { sheet, rowCount } = this;
    const { header: text, unit } = columnFor(sheet, field) as { header: string; unit?: Unit };
    const header = this.vocabulary.headerOf(text);
    const [values, days, factors] = [NaN, 0, 1].map((blank) =>
      new Float64Array(rowCount).fill(blank),
    );
    const forms = new Uint16Array(rowCount);
    const other = this.lengths.find((column) => column.field === "timePerPiece");
    let seen = 0;
    cellsIn(sheet, field).forEach((cell, row) => {
      if (isEmpty(cell) || this.isFaulty[row]) return;
      const written = this.perPiece(field, row, header, unit);
      if (isRefusal(written)) return this.refuse(field, row, written);
      if (other && other.values[row] > 0) {
        const why = `but ${addressAt(spotOf(sheet, "timePerPiece", row))} gives a time per piece too. Keep one of them.`;
        return this.refuse(field, row, { why });
      }
      const quantity = written.value === 0 ? 0 : quantities[row];
      if (Number.isNaN(quantity)) {
        return this.refuse("quantity", row, {
          why: `but ${addressAt(spotOf(sheet, field, row))} needs one to say how long the work takes.`,
        });
      }
      // A bare number may yet prove to be an Excel time, which only its own size can show.
      if (written.form === Form.bare) {
        [values[row], factors[row]] =
          field === "rate" ? [0, written.value * quantity] : [written.value, quantity];
      } else [values[row], days[row]] = [written.value * quantity, (written.days ?? 0) * quantity];
      forms[row] = written.form;
      if (written.value !== 0) seen |= written.form;
    });
    this.factors.set(field, factors);
    this.lengths.push({ field, unit, values, forms, seen, days });
  }
}
