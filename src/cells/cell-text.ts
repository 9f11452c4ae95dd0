import type { Cell, ErrorCell } from "./grid";

const INVISIBLE = /[\p{Cf}\p{Variation_Selector}]/gu;
const ONLY_SPACE = /^[\s\p{Cf}]*$/u;
const ERROR_TEXT =
  /^\s*(#(N\/A|NV|NAME\?|GETTING_DATA|[\p{L}/0_]{3,14}[!?])|#{3,}|Err:5\d\d)\s*$/iu;
const DASHES = /[\u2010-\u2015\u2212]/g;
/** Arabic, Persian, Devanagari, Bengali and Thai digits. */
const OTHER_DIGITS = /[\u0660-\u0669\u06f0-\u06f9\u0966-\u096f\u09e6-\u09ef\u0e50-\u0e59]/g;
const SHOWN_LENGTH = 60;

/** The Excel serial of 1 January 1970. */
export const UNIX_EPOCH = 25_569;

/** Serials below this are clock times or lengths of time, whatever their format. */
export const FIRST_DATE = 366;

/** The moment of an Excel serial, to the second, in the Date's UTC fields. */
export function dateOf(serial: number): Date {
  return new Date(Math.round((serial - UNIX_EPOCH) * 86_400) * 1000);
}

export function isBlank(cell: Cell): boolean {
  if (typeof cell !== "string") return cell === null || cell === undefined;
  const first = cell.charCodeAt(0);
  return !(first > 32 && first < 127) && ONLY_SPACE.test(cell);
}

/** The spreadsheet error that a cell holds, as a value or as its text. */
export function errorOf(cell: Cell): string | undefined {
  if (typeof cell === "string") return ERROR_TEXT.test(cell) ? cell.trim() : undefined;
  const error = (cell as Partial<ErrorCell> | null | undefined)?.error;
  return typeof error === "string" ? error : undefined;
}

/** What a cell says, trimmed; undefined for an error or for anything that no sheet can hold. */
export function textOf(cell: Cell): string | undefined {
  if (isBlank(cell)) return "";
  if (typeof cell === "string") return errorOf(cell) ? undefined : cell.trim();
  if (typeof cell === "number") return Number.isFinite(cell) ? String(cell) : undefined;
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (!isDate(cell) || Number.isNaN(cell.getTime())) return undefined;
  return cell
    .toISOString()
    .replace(/(T00:00)?:00\.000Z|\.\d+Z/, "")
    .replace("T", " ");
}

/** Also true of a Date from another realm, which `instanceof` misses. */
export function isDate(cell: Cell): cell is Date {
  return Object.prototype.toString.call(cell) === "[object Date]";
}

function digitOf(digit: string): string {
  const code = digit.charCodeAt(0);
  return String((code & 15) - (code > 0x900 && code < 0xa00 ? 6 : 0));
}

/** Whether a text is ASCII with single spaces between its words, as nearly all are. */
export function isPlain(text: string): boolean {
  let before = 32;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 126 || code < 32 || (code === 32 && before === 32)) return false;
    before = code;
  }
  return before !== 32 || text === "";
}

/** Text with one kind of space, dash and digit, and nothing invisible. Case is kept. */
export function tidy(text: string): string {
  if (isPlain(text)) return text;
  return text
    .normalize("NFKC")
    .replace(INVISIBLE, "")
    .replace(DASHES, "-")
    .replace(OTHER_DIGITS, digitOf)
    .replace(/\u066b/g, ".")
    .replace(/\s+/g, " ")
    .trim();
}

export function quoted(text: string): string {
  const short = text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text;
  return `"${short.replace(/\s+/g, " ").trim()}"`;
}

/** Whether an Excel number format shows a time or a date. */
export function isTimeFormat(format: string | undefined): boolean {
  if (typeof format !== "string" || format === "General") return false;
  const codes = format
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard|\.0+/gi, "")
    .split(";")[0];
  return /[ydhms]/i.test(codes) && !/[0#?]/.test(codes);
}

/** A cell's content for a message, to follow "is". Its format tells a date from a number. */
export function shown(cell: Cell, format?: string): string {
  const error = errorOf(cell);
  if (error !== undefined) return `the error ${error.slice(0, SHOWN_LENGTH)}`;
  if (typeof cell === "number") {
    const isShownAsDate = cell >= FIRST_DATE && isTimeFormat(format);
    return (isShownAsDate && textOf(dateOf(cell))) || String(Number(cell.toPrecision(15)));
  }
  const text = textOf(cell);
  if (text === undefined) return "neither text nor a number";
  if (text === "") return "blank";
  return typeof cell === "string" ? quoted(text) : text;
}

/** A dash or a word that stands in for an empty cell. */
export function meansNothing(text: string): boolean {
  return /^(-{0,3}|none|null|n\/a|no limit|∅)$/i.test(tidy(text));
}
