import { isBlank, isDate, meansNothing, quoted, textOf, tidy } from "./cell-text";
import type { Cell } from "./cells";
import { type Directory, wholeNumber } from "./directory";
import { isRefusal, type Refusal } from "./findings";
import type { LinkBuilder } from "./link-builder";
import { type Mention, MentionReader } from "./mention";
import { type Sheet, spotOf } from "./locate";
import { addressAt, formatAt, type Spot } from "./range";
import type { SpanReader } from "./spans";
import type { Unit } from "./time-scale";
import { Form, isTimeFormat } from "./written";

const SEMICOLON = 59;
const COMMA = 44;
const PLUS = 43;
const PIECES = /[^;\r\n；؛]+/g;
const COMMAS = /[,，、،]/;
/** A name in a comma-separated list may hold this many commas of its own. */
const COMMAS_IN_NAME = 3;

const AS_TEXT = "Format the column as Text and type it again, with semicolons: 1; 2.";

/** Reads the Waits for column into a builder, a row at a time. */
export class WaitsForReader {
  private readonly mentions: MentionReader;
  private readonly unit?: Unit;
  /** What a bare lag of 1 comes to; undefined where it needs a unit or a conversion. */
  private readonly lagUnit?: number;
  private readonly namesHold: { plus: boolean; comma: boolean; semicolon: boolean };

  constructor(
    private readonly sheet: Sheet,
    private readonly column: number,
    private readonly directory: Directory,
    spans: SpanReader,
    private readonly builder: LinkBuilder,
  ) {
    this.unit = sheet.layout.columns[column].unit;
    this.mentions = new MentionReader(directory, spans, this.unit);
    const one = spans.converter.span(Form.bare, 1, this.unit);
    this.lagUnit = Number.isInteger(one) ? (one as number) : undefined;
    const labels = directory.names.texts.join("") + (directory.ids?.texts.join("") ?? "");
    this.namesHold = {
      plus: /[+＋]/.test(labels),
      comma: COMMAS.test(labels),
      semicolon: /[;；؛\r\n]/.test(labels),
    };
  }

  read(row: number): void {
    const { range, layout, findings } = this.sheet;
    const cell = range.cells[layout.gridRow[row]][this.column];
    if (typeof cell === "string" && this.readUsual(cell)) return;
    if (isBlank(cell)) return;
    const spot = spotOf(this.sheet, "waitsFor", row);
    const refusal = this.refusalOf(cell, spot);
    if (refusal) findings.refuse(spot, "Waits for", refusal);
    else this.readText(textOf(cell) as string, spot);
  }

  /**
   * The usual cell, such as "M12; M7+3", read in place. False at the first piece that needs more
   * thought; the links added by then are harmless, since repeats merge.
   */
  private readUsual(text: string): boolean {
    const { directory, builder, lagUnit, namesHold } = this;
    if (namesHold.semicolon) return false;
    const { length } = text;
    let start = 0;
    let plus = -1;
    for (let at = 0; at <= length; at++) {
      const code = at < length ? text.charCodeAt(at) : SEMICOLON;
      if (code > SEMICOLON) continue;
      if (code === PLUS && !namesHold.plus) plus = at;
      if (code === COMMA && (namesHold.comma || plus >= 0)) return false;
      if (code !== SEMICOLON && code !== COMMA) continue;
      const feeder = directory.find(text, start, plus < 0 ? at : plus);
      if (feeder < 0) return false;
      if (plus < 0) builder.add(feeder, 0);
      else {
        const count = wholeNumber(text, plus + 1, at);
        if (count < 0 || lagUnit === undefined) return false;
        builder.add(feeder, count * lagUnit);
      }
      start = at + 1;
      plus = -1;
    }
    return true;
  }

  /** Faults of the cell as a whole, above all a list that Excel has turned into something else. */
  private refusalOf(cell: Cell, spot: Spot): Refusal | undefined {
    const text = textOf(cell);
    if (text === undefined) return { why: "but it must list machines, as in Oven; Press." };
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
      return typeof cell === "string" && !isRefusal(this.mentions.read(text)) ? undefined : asDate;
    }
    if (text === "0")
      return { why: "but no row is 0. Leave it blank to wait for nothing.", fix: "" };
    const halves = /^(\d+)\.(\d+)$/.exec(text);
    if (!halves) return undefined;
    // Excel drops trailing zeros, so 1.2 may also have been 1,20.
    const isEvident = [halves[1], halves[2], `${halves[2]}0`].every(
      (half, at) => this.directory.find(half) >= 0 === at < 2,
    );
    return {
      why: `which looks like a number that Excel made of the list ${halves[1]},${halves[2]}. ${AS_TEXT}`,
      fix: isEvident ? `${halves[1]}; ${halves[2]}` : undefined,
    };
  }

  private readText(text: string, spot: Spot): void {
    const whole = this.directory.find(text);
    if (whole >= 0) return this.builder.add(whole, 0);
    const isBraced = /^\{[^{}]*\}$|^\[[^[\]]*\]$/.test(text);
    const list = isBraced ? text.slice(1, -1) : text;
    const pieces = [...list.matchAll(PIECES)];
    for (const { 0: piece, index } of pieces) {
      const parts = piece.split(COMMAS);
      let offset = index + (isBraced ? 1 : 0);
      for (let first = 0; first < parts.length && !this.builder.isOverLimit;) {
        const { count, mention } = this.readParts(parts, first, pieces.length > 1, spot);
        const written = parts.slice(first, first + count).join(",");
        if (isRefusal(mention)) this.refusePiece(text, offset, written, mention, spot);
        else this.add(mention, written, spot);
        offset += written.length + 1;
        first += count;
      }
    }
  }

  /** Reads from one comma on. A comma may also lie inside a name, or be a lag's decimal mark. */
  private readParts(
    parts: readonly string[],
    first: number,
    hasSemicolons: boolean,
    spot: Spot,
  ): { count: number; mention: Mention | Refusal } {
    const join = (count: number): string => parts.slice(first, first + count).join(",");
    const rest = parts.length - first;
    const most = this.namesHold.comma
      ? first === 0
        ? rest
        : Math.min(rest, COMMAS_IN_NAME + 1)
      : 1;
    for (let count = most; count > 1; count = Math.min(count - 1, COMMAS_IN_NAME + 1)) {
      const mention = this.mentions.read(join(count), spot, false);
      if (!isRefusal(mention) && !/[-+] ?\d+,\d[^,]*$/.test(join(count))) return { count, mention };
    }
    const [part, next = ""] = [parts[first], parts[first + 1]];
    const mention = this.mentions.read(part, spot);
    const endsInLag = (isRefusal(mention) || mention.hasLag) && /[-+] ?\d+$/.test(part);
    if (!endsInLag || !/^\d+ ?\p{L}*\s*$/u.test(next)) return { count: 1, mention };
    if (isRefusal(this.mentions.read(next, spot, false))) {
      return { count: 2, mention: this.mentions.read(join(2), spot) };
    }
    // In "1FS+2,3" commas part the list. After a name, or among semicolons, they hardly do.
    const isList = /^\s*\d/.test(part) && !hasSemicolons;
    if (isList || !/^\d+\s*$/.test(next)) return { count: 1, mention };
    const why = `which could be one lag or two links. Write ${quoted(`${part}.${next}`)} or ${quoted(`${part}; ${next}`)}.`;
    return { count: 2, mention: { why } };
  }

  private add({ rows, lag, isDoubtful }: Mention, written: string, spot: Spot): void {
    for (const feeder of rows) this.builder.add(feeder, lag);
    if (!isDoubtful || !this.sheet.findings.isNew("minus")) return;
    const name = quoted(this.directory.names.texts[rows[0]] || String(rows[0] + 1));
    const message = `${quoted(written)} in ${addressAt(spot)} is no row's name, so it is read as ${name} with a negative lag.`;
    this.sheet.findings.note(message, [spot]);
  }

  private refusePiece(
    text: string,
    offset: number,
    piece: string,
    { why, fix }: Refusal,
    spot: Spot,
  ): void {
    if (meansNothing(tidy(piece))) return;
    const start = offset + piece.length - piece.trimStart().length;
    const mended =
      fix === undefined
        ? undefined
        : text.slice(0, start) + fix + text.slice(start + piece.trim().length);
    this.sheet.findings.fault(spot, `Waits for has ${quoted(piece)}, ${why}`, mended);
  }
}
