import {
  addressAt,
  formatAt,
  isBlank,
  isDate,
  isRefusal,
  isTimeFormat,
  quoted,
  textOf,
  type Cell,
  type Refusal,
  type Spot,
} from "../../cells";
import { wholeNumber, type Directory } from "../names/directory";
import { stopsOf } from "../names/name-index";
import { HEADERS } from "../table/fields";
import type { TableCells } from "../table/locate";
import type { SpanReader } from "../time/spans";
import type { Unit } from "../time/time-scale";
import { Form } from "../time/written";
import type { LinkSink } from "./link-builder";
import { MentionReader } from "./mention";
import { Splitter } from "./pieces";

const COMMA = 44;
const PLUS = 43;
const NAME_STOPS = stopsOf(";,\r\n+");
const ITEM_STOPS = stopsOf(";,\r\n");

const AS_TEXT = "Format the column as Text and type it again, with semicolons: 1; 2.";

/** Reads a Waits for or Starts after column into a builder, a row at a time. */
export class WaitsForColumn {
  private readonly splitter: Splitter;
  private readonly column: number;
  private readonly unit?: Unit;
  /** What a bare lag of 1 comes to; undefined where it needs a unit or a conversion. */
  private readonly lagUnit?: number;
  /** Other lags by their text, such as "+15 min"; NaN for one that cannot be read. */
  private readonly lags = new Map<string, number>();

  constructor(
    private readonly sheet: TableCells,
    private readonly field: "waitsFor" | "startsAfter" | "successors",
    private readonly directory: Directory,
    private readonly spans: SpanReader,
    private readonly builder: LinkSink,
    Mentions = MentionReader,
  ) {
    this.column = sheet.layout.columnOf[field] as number;
    const { unit } = sheet.layout.columns[this.column];
    this.unit = unit;
    this.splitter = new Splitter(directory, new Mentions(directory, spans, unit));
    const one = spans.converter.span(Form.bare, 1, unit);
    this.lagUnit = Number.isInteger(one) ? (one as number) : undefined;
  }

  /** Reads the cell in a row of the grid. */
  read(row: number): void {
    const { range, findings } = this.sheet;
    const cell = range.cells[row][this.column];
    if (typeof cell === "string" && this.readUsual(cell, row)) return;
    if (isBlank(cell)) return;
    const spot = { range, row, column: this.column };
    const refusal = this.refusalOf(cell, spot);
    if (refusal) findings.refuse(spot, HEADERS[this.field], refusal);
    else this.readText(textOf(cell) as string, spot);
  }

  /**
   * The usual cell, such as "M12; M7+3", read in place. False at the first piece that needs more
   * thought; the links added by then are harmless, since repeats merge.
   */
  private readUsual(text: string, row: number): boolean {
    const { directory, builder } = this;
    const { namesHold } = this.splitter;
    if (namesHold.semicolon) return false;
    const { index } = directory.names;
    const stops = namesHold.plus ? ITEM_STOPS : NAME_STOPS;
    const { length } = text;
    for (let start = 0; start < length;) {
      let feeder = index.findUpTo(text, start, stops);
      const { stop } = index;
      if (feeder < 0) feeder = directory.find(text, start, stop);
      if (feeder < 0) return false;
      let end = stop;
      let lag = 0;
      if (stop < length && text.charCodeAt(stop) === PLUS) {
        while (end < length && ITEM_STOPS[text.charCodeAt(end)] !== 1) end++;
        lag = this.lagOf(text, stop, end, row);
      }
      const isComma = end < length && text.charCodeAt(end) === COMMA;
      if (Number.isNaN(lag) || (isComma && (namesHold.comma || end > stop))) return false;
      builder.add(feeder, lag);
      start = end + 1;
    }
    return true;
  }

  private lagOf(text: string, plus: number, end: number, row: number): number {
    const count = wholeNumber(text, plus + 1, end);
    if (count >= 0 && this.lagUnit !== undefined) return count * this.lagUnit;
    const written = text.slice(plus, end);
    let lag = this.lags.get(written);
    if (lag === undefined) {
      const spot = { range: this.sheet.range, row, column: this.column };
      const read = /^\+\d[\w .:]*$/.test(written)
        ? this.spans.read(written, false, this.unit, spot)
        : NaN;
      this.lags.set(written, (lag = isRefusal(read) ? NaN : read));
    }
    return lag;
  }

  /** Faults of the cell as a whole, above all a list that Excel has turned into something else. */
  private refusalOf(cell: Cell, spot: Spot): Refusal | undefined {
    const text = textOf(cell);
    if (text === undefined) return { why: "but it must list rows, as in Oven; Press." };
    const isShownAsDate = typeof cell === "number" && isTimeFormat(formatAt(spot));
    const asDate = {
      why: `which looks like a date that Excel made of a list such as 1-3. ${AS_TEXT}`,
    };
    if (isShownAsDate && this.directory.names.index.find(text, 0, text.length) < 0) return asDate;
    if (this.directory.find(text) >= 0) return undefined;
    if (
      isDate(cell) ||
      /^([2-7]\d{4}|\d{4}-\d\d-\d\d.*|\d\d?-[a-z]{3}|\d+\/\d+\/\d+)$/i.test(text)
    ) {
      const isList = [...this.splitter.split(text)].some(({ mention }) => !isRefusal(mention));
      return isList ? undefined : asDate;
    }
    if (text === "0" && (this.field === "waitsFor" || !this.directory.ids))
      return { why: "but no row is 0. Leave it blank to wait for nothing.", fix: "" };
    const halves = /^(\d+)\.(\d+)$/.exec(text);
    // Among codes such as 3.1, it is one that is missing.
    if (!halves || this.splitter.namesHold.code) return undefined;
    // Excel drops trailing zeros, so 1.2 may also have been 1,20.
    const isEvident = [halves[1], halves[2], `${halves[2]}0`].every(
      (half, at) => this.directory.find(half) >= 0 === at < 2,
    );
    return {
      why: `which looks like a number that Excel made of the list ${halves[1]},${halves[2]}. ${AS_TEXT}`,
      fix: isEvident ? `${halves[1]}; ${halves[2]}` : undefined,
    };
  }

  private readText(whole: string, spot: Spot): void {
    const { findings } = this.sheet;
    for (const { text, offset, mention } of this.splitter.split(whole, spot)) {
      if (this.builder.isOverLimit) return;
      if (isRefusal(mention)) {
        const { why, fix } = mention;
        const mended = fix && whole.slice(0, offset) + fix + whole.slice(offset + text.length);
        findings.fault(spot, `${HEADERS[this.field]} has ${quoted(text)}, ${why}`, mended);
        continue;
      }
      for (const feeder of mention.rows)
        this.builder.add(feeder, mention.lag, mention.type, mention.share);
      // "Oven-3" may also be a name that is missing from the table.
      if (/^-\d+$/.test(mention.suffix) && findings.isNew("minus")) {
        const reading = `${quoted(mention.reference)} with a lag of ${mention.suffix}`;
        findings.note(
          `${quoted(text)} in ${addressAt(spot)} is no row's name, so it is read as ${reading}.`,
          [spot],
        );
      }
    }
  }
}
