import { addressOf, type Cell, type Finding, type Place } from "../../../cells";
import { InputError } from "../input-error";

export type DecimalMark = "." | ",";

/** The cells of a text file that hold quantities. Names, IDs and lists are not among them. */
export interface Quantities {
  rows: Cell[][];
  place: Place;
  firstRow: number;
  columns: number[];
}

/** A number, and perhaps a unit after it: `1.234,5`, `1 200`, `1,5E+03`, `1,5 h`. */
const QUANTITY = /^([-+]?)([.,]?\d[\d.,'’\s]{0,40}?)([eE][-+]?\d+)?(\s*\p{L}+\.?)?$/u;
const PLAIN_INTEGER = /^-?\d{1,15}$/;

/** Groups are of three digits, or of two above the thousands as in India. */
function spelling(decimal: string, group: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${group}'’\\s]\\d{2,3})*[${group}'’\\s]\\d{3}`;
  return new RegExp(`^(?:\\d*|${grouped})(?:[${decimal}]\\d+)?$`);
}
const SPELLINGS = { ".": spelling(".", ","), ",": spelling(",", ".") };
const MARK_NAMES = { ".": "point", ",": "comma" };

interface Unsettled {
  row: number;
  column: number;
  text: string;
}

/**
 * Turns numbers into numbers, in place. `1,5` and `1.234,5` can be read one way only, and tell how
 * to read a `1,234` elsewhere in the file. Times, dates and other text are left for the reader.
 */
export function readNumbers(
  path: string,
  quantities: Quantities,
  { separator, chosen }: { separator: string; chosen?: DecimalMark },
  notes: string[],
): void {
  const { rows, place } = quantities;
  const { witnesses, unsettled } = readClearNumbers(quantities);
  const seen = [...witnesses.keys()];
  if (seen.length === 2) {
    const both = `a point (${witnesses.get(".")}) and a comma (${witnesses.get(",")})`;
    notes.push(`${path} uses both ${both} as its decimal mark.`);
  } else if (seen.length === 1) {
    const witness = witnesses.get(seen[0]);
    notes.push(`The decimal mark of ${path} is a ${MARK_NAMES[seen[0]]}, as in ${witness}.`);
  }
  if (unsettled.length === 0) return;

  const byEvidence = chosen ?? (seen.length === 1 ? seen[0] : undefined);
  const mark = byEvidence ?? (seen.length === 0 ? byCustom(separator, unsettled) : undefined);
  const cellOf = ({ row, column }: Unsettled): string => addressOf(place, row, column);
  if (!mark) throw new InputError(unsettled.map((cell) => ambiguity(cellOf(cell), cell.text)));
  for (const { row, column, text } of unsettled) rows[row][column] = valueOf(text, mark);
  if (chosen) return;
  const [first] = unsettled;
  notes.push(
    `"${first.text}" in ${cellOf(first)} was read as ${rows[first.row][first.column]}, with a ` +
      `decimal ${MARK_NAMES[mark]}. If that is wrong, use --decimal ` +
      `${MARK_NAMES[mark === "." ? "," : "."]}.`,
  );
}

function readClearNumbers({ rows, place, firstRow, columns }: Quantities): {
  witnesses: Map<DecimalMark, string>;
  unsettled: Unsettled[];
} {
  const witnesses = new Map<DecimalMark, string>();
  const unsettled: Unsettled[] = [];
  for (let row = firstRow; row < rows.length; row++) {
    for (const column of columns) {
      const cell = rows[row][column];
      if (typeof cell !== "string" || cell === "") continue;
      if (PLAIN_INTEGER.test(cell)) {
        rows[row][column] = Number(cell);
        continue;
      }
      const text = cell.trim();
      const [, , digits, , unit] = QUANTITY.exec(text) ?? [];
      // "6.30 pm" is a clock time, not a quantity.
      if (digits === undefined || /^\s*[ap]m/i.test(unit ?? "")) continue;
      const [point, comma] = [SPELLINGS["."].test(digits), SPELLINGS[","].test(digits)];
      if (!point && !comma) continue;
      if (point && comma && /[.,]/.test(digits)) {
        unsettled.push({ row, column, text });
        continue;
      }
      const mark = point ? "." : ",";
      rows[row][column] = valueOf(text, mark);
      if (point !== comma && !witnesses.has(mark)) {
        witnesses.set(mark, `"${text}" in ${addressOf(place, row, column)}`);
      }
    }
  }
  return { witnesses, unsettled };
}

/**
 * Spreadsheets separate by commas where the decimal mark is a point, and by semicolons where it is
 * a comma. But programs write points under any separator, so `1.234` among semicolons stays open.
 */
function byCustom(separator: string, unsettled: Unsettled[]): DecimalMark | undefined {
  if (separator === ",") return ".";
  const mark = separator === ";" ? "," : ".";
  return unsettled.every(({ text }) => text.includes(mark)) ? mark : undefined;
}

/** With a unit the cell stays text, respelled with a point and no groups. */
function valueOf(text: string, mark: DecimalMark): number | string {
  const [, sign, digits, exponent = "", unit] = QUANTITY.exec(text) as RegExpExecArray;
  const [whole, fraction = ""] = digits.split(mark);
  const value = Number(`${sign}${whole.replace(/\D/g, "") || 0}.${fraction}${exponent}`);
  if (!Number.isFinite(value)) return text;
  if (!unit) return value;
  return /^\d+$/.test(digits) ? text : `${value}${unit}`;
}

function ambiguity(cell: string, text: string): Finding {
  const message =
    `${cell} holds "${text}", which could be ${valueOf(text, ".")} or ${valueOf(text, ",")}. ` +
    "Say which with --decimal point or --decimal comma.";
  return { message, cells: [cell] };
}
