import {
  cellAt,
  formatAt,
  isBlank,
  isRefusal,
  listed,
  meansNothing,
  nearest,
  quoted,
  rangeOf,
  shown,
  textOf,
  type Cell,
  type Findings,
  type Range,
  type Refusal,
  type Spot,
} from "../cells";
import type { Goal, TableKind } from "../model";
import { mappingText, takePairs, type ColumnPair } from "./table/column-mapping";
import { wordKey } from "./table/headers";
import type { OptionName, Request, Settings } from "./table/table";
import { Notation, type Conventions } from "./time/notation";
import { SECONDS, type TimeScale, type Unit } from "./time/time-scale";
import { unitOf } from "./time/units";
import { Form, readWritten, WITH_UNIT } from "./time/written";

export const OPTION_NAMES: readonly OptionName[] = [
  "goal",
  "step",
  "time",
  "unit",
  "dayStarts",
  "now",
  "format",
  "dateOrder",
  "timeLimit",
  "kind",
  "effort",
  "dueAt",
  "every",
  "equalSteps",
  "daysPerWeek",
  "columns",
];

const CHOICES = {
  goal: ["minmax", "efficient", "total"],
  time: ["auto", "number", "clock", "date"],
  unit: ["s", "min", "h", "d"],
  format: ["auto", "plain"],
  dateOrder: ["dmy", "mdy"],
  kind: ["auto", "machines", "jobs"],
  equalSteps: ["parallel", "choice"],
} as const;

type Choice = keyof typeof CHOICES;

const OPTION_KEYS = OPTION_NAMES.map(wordKey);

/** An option's value as it was given. */
export interface Given {
  readonly name: OptionName;
  readonly cell: Cell;
  readonly format?: string;
  /** Unknown for text typed into a formula, and for an option given by name. */
  readonly spot?: Spot;
}

export interface Options extends Omit<Settings, "goal">, Conventions {
  /** Its default depends on the kind of table. */
  readonly goal?: Goal;
  readonly kind: "auto" | TableKind;
  readonly time: "auto" | TimeScale["kind"];
  readonly unit?: Unit;
  readonly equalSteps?: "parallel" | "choice";
  /** Seconds after midnight. */
  readonly dayStarts?: number;
  readonly dueAt?: number;
  readonly columns?: { readonly given: Given; readonly pairs: readonly ColumnPair[] };
  /** These can be read only once the table's kind of time is known. */
  readonly step?: Given;
  readonly now?: Given;
  readonly every?: Given;
}

export function optionNamed(cell: Cell): OptionName | undefined {
  return OPTION_NAMES[OPTION_KEYS.indexOf(wordKey(textOf(cell) ?? ""))];
}

export function refuseOption(given: Given, { why, fix }: Refusal, findings: Findings): void {
  const { name, cell, spot } = given;
  const isWholeCell = spot !== undefined && cellAt(spot) === cell;
  findings.fault(
    spot,
    `The option ${name} is ${shown(cell)}, ${why}`,
    isWholeCell ? fix : undefined,
  );
}

/** Gathers options by name from text, from cells and from a program. */
class Gatherer {
  readonly given = new Map<OptionName, Given>();

  constructor(private readonly findings: Findings) {}

  /** A row is a name and its value, or else text. What follows a value is a comment, or a further pair. */
  addRange(range: Range, isPlaced: boolean): void {
    range.cells.forEach((cells, row) => {
      const spotAt = (column: number): Spot | undefined =>
        isPlaced || range.cells.length > 1 ? { range, row, column } : undefined;
      let column = cells.findIndex((cell) => !isBlank(cell));
      const first = textOf(cells[column]) ?? "";
      if (column < 0 || /^(option|setting|name)s?$/.test(wordKey(first))) return;
      const isText = optionNamed(first)
        ? column + 1 === cells.length
        : first.includes("=") || bareWord(first) || isBlank(cells[column + 1]);
      if (isText) return cells.forEach((cell, at) => this.addText(cell, spotAt(at)));
      do {
        const format = formatAt({ range, row, column: column + 1 });
        this.add(cells[column], spotAt(column), {
          cell: cells[column + 1],
          format,
          spot: spotAt(column + 1),
        });
        column += 2;
      } while (optionNamed(cells[column]));
    });
  }

  add(label: Cell, labelSpot: Spot | undefined, value: Omit<Given, "name">, wins = false): void {
    const name = optionNamed(label);
    if (!name) return this.refuseName(label, labelSpot);
    if (isBlank(value.cell)) return;
    const earlier = this.given.get(name);
    if (earlier && !wins && name === "columns") {
      this.given.set(name, { ...earlier, cell: `${textOf(earlier.cell)}; ${textOf(value.cell)}` });
    } else if (earlier && !wins && earlier.cell !== value.cell) {
      const why = `but it was already set to ${shown(earlier.cell)}. Keep one of them.`;
      refuseOption({ name, ...value }, { why }, this.findings);
    } else this.given.set(name, { name, ...value });
  }

  private addText(cell: Cell, spot: Spot | undefined): void {
    let text = textOf(cell);
    if (text === undefined) return this.refuseName(cell, spot);
    // The value of `columns` has semicolons and equals signs of its own.
    const [start, before, after] = /^([^]*?)\bcolumns ?[=:]([^]*)$/i.exec(text) ?? [];
    const mapping = start && takePairs(after, (header) => optionNamed(header) !== undefined);
    if (mapping && mapping.pairs.length > 0) {
      this.add("columns", spot, { cell: mappingText(mapping.pairs), spot });
      text = `${before.replace(/, *$/, "")};${mapping.rest.replace(/^ *,/, "")}`;
    }
    for (const piece of text.split(/[;\r\n]|,(?= ?[a-z][a-z _-]{1,12}(?:[=:,;]|$))/i)) {
      if (isBlank(piece)) continue;
      const sign = piece.search(/[=:]/);
      const name = sign < 0 ? bareWord(piece) : piece.slice(0, sign);
      const lone = sign < 0 ? optionNamed(piece) : undefined;
      if (lone) this.findings.fault(spot, `The option ${lone} has no value. Write ${lone}=…`);
      else this.add(name ?? piece, spot, { cell: piece.slice(sign + 1).trim(), spot });
    }
  }

  private refuseName(label: Cell, spot: Spot | undefined): void {
    const text = textOf(label);
    const words = [...OPTION_NAMES, ...CHOICES.goal];
    const near = nearest(wordKey(text ?? ""), words.map(wordKey));
    const advice = near
      ? `Did you mean ${words[near.index]}?`
      : `The options are ${listed(OPTION_NAMES, "and", 20)}.`;
    const found =
      text === undefined ? `An option is ${shown(label)}.` : `${quoted(text)} is not an option.`;
    const isWholeCell = spot !== undefined && cellAt(spot) === label;
    this.findings.fault(
      spot,
      `${found} ${advice}`,
      near && isWholeCell ? words[near.index] : undefined,
    );
  }
}

/** The option that a value alone stands for, as "efficient" does for goal. */
export function bareWord(text: string): Choice | undefined {
  const key = wordKey(text);
  const names = (Object.keys(CHOICES) as Choice[]).filter((name) =>
    (CHOICES[name] as readonly string[]).includes(key),
  );
  return names.length === 1 ? names[0] : undefined;
}

function readChoice({ name, cell }: Given): string | Refusal | undefined {
  const choices: readonly string[] = CHOICES[name as Choice];
  const key = wordKey(textOf(cell) ?? "");
  const choice = name === "unit" ? unitOf(key) : choices.find((known) => known === key);
  if (choice || key === "auto") return choice;
  const near = nearest(key, choices);
  return { why: `but it must be ${listed(choices, "or")}.`, fix: near && choices[near.index] };
}

/** Seconds after midnight. Only a due time may be 24:00. */
function readClock({ name, cell }: Given): number | Refusal | undefined {
  if (typeof cell === "string" && (meansNothing(cell) || wordKey(cell) === "auto"))
    return undefined;
  const written = readWritten(cell, true, new Notation());
  const isDue = name === "dueAt";
  if (written && !isRefusal(written)) {
    const seconds = Math.round(written.value * (written.form === Form.bare ? SECONDS.d : 1));
    if (seconds >= 0 && seconds < SECONDS.d + Number(isDue)) return seconds;
  }
  return { why: `but it must be a clock time ${isDue ? "up to" : "before"} 24:00, such as 18:00.` };
}

/** NaN for anything but a bare number. */
function numberIn({ cell }: Given): number {
  const written = readWritten(cell, false, new Notation());
  return written && !isRefusal(written) && written.form === Form.bare ? written.value : NaN;
}

function readEffort(given: Given): number | Refusal {
  const effort = numberIn(given);
  return effort >= 0 ? effort : { why: "but it must be a number, 0 or more. The default is 1." };
}

function readDaysPerWeek(given: Given): number | Refusal {
  const days = numberIn(given);
  return days >= 1 && days <= 7 ? days : { why: "but it must be a number from 1 to 7." };
}

function readMapping(given: Given): Options["columns"] | Refusal {
  const { pairs, rest } = takePairs(textOf(given.cell) ?? "?");
  return /^[\s;,]*$/.test(rest)
    ? { given, pairs }
    : { why: "but it must pair headers with what they hold, as in PROCESS_TIME=Duration." };
}

function readTimeLimit({ cell }: Given): number | Refusal {
  const written = readWritten(cell, false, new Notation());
  const isLength = written && !isRefusal(written) && written.form & (Form.bare | WITH_UNIT);
  return isLength && written.value > 0
    ? written.value
    : { why: "but it must be a number of seconds above 0." };
}

export function readOptions({ optionCells, options }: Request, findings: Findings): Options {
  const gatherer = new Gatherer(findings);
  if (optionCells)
    gatherer.addRange(rangeOf(optionCells, "options"), optionCells.place !== undefined);
  for (const [name, cell] of Object.entries(options ?? {})) {
    if (cell === undefined) continue;
    // A program may give `columns` as an object of headers and what they hold.
    const isMap = name === "columns" && typeof cell === "object" && cell && !("error" in cell);
    const value = isMap ? mappingText(Object.entries(cell)) : cell;
    gatherer.add(name, undefined, { cell: value }, true);
  }
  const { given } = gatherer;
  const read = <Value>(
    name: OptionName,
    reader: (given: Given) => Value | Refusal,
  ): Value | undefined => {
    const option = given.get(name);
    const value = option && reader(option);
    if (!isRefusal(value)) return value;
    refuseOption(option as Given, value, findings);
    return undefined;
  };
  const choice = <Name extends Choice>(name: Name): (typeof CHOICES)[Name][number] | undefined =>
    read(name, readChoice) as (typeof CHOICES)[Name][number] | undefined;
  return {
    goal: choice("goal"),
    kind: choice("kind") ?? "auto",
    time: choice("time") ?? "auto",
    unit: choice("unit"),
    format: choice("format") ?? "auto",
    dateOrder: choice("dateOrder"),
    equalSteps: choice("equalSteps"),
    daysPerWeek: read("daysPerWeek", readDaysPerWeek),
    dayStarts: read("dayStarts", readClock),
    dueAt: read("dueAt", readClock),
    columns: read("columns", readMapping),
    timeLimit: read("timeLimit", readTimeLimit),
    effort: read("effort", readEffort) ?? 1,
    every: given.get("every"),
    step: given.get("step"),
    now: given.get("now"),
  };
}
