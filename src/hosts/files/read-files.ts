import { existsSync } from "node:fs";
import { basename } from "node:path";
import type { Source } from "../../cells";
import {
  askedKind,
  INPUT_NAMES,
  inputOfRange,
  INPUTS,
  readEither,
  type InputName,
  type InputRanges,
  type NamedOptions,
  type Request,
} from "../../read";
import { kindOf } from "./file-kind";
import { InputError } from "./input-error";
import { Notes } from "./notes";
import { readBytes } from "./read-bytes";
import { crop } from "./region";
import { mostRows, type Role } from "./roles";
import { readText, type TextChoices } from "./text/text-source";
import { ownInput, ownOptions, warnOfUnread, type Companion } from "./xlsx/companions";
import { namedArea, sheetList, tabNamed, visibleSheets, wholeSheet } from "./xlsx/find-area";
import { tableArea } from "./xlsx/find-table";
import { sourceOf, type SheetPart } from "./xlsx/sheet-source";
import type { Workbook } from "./xlsx/workbook";

/** For each input, a file or a part of the table's workbook. False leaves out the workbook's own. */
export type InputChoices = { [Name in InputName]?: string | false };

export interface FileChoices extends TextChoices, InputChoices {
  sheet?: string;
  starts?: string;
  /** They bear on which sheet is the table, and on which sheets go with it. */
  options?: NamedOptions;
}

export interface Files extends InputRanges {
  table: Source;
  optionCells?: Source;
  starts?: Source;
  /** What was inferred in reading, the warnings included. */
  notes: string[];
  warnings: string[];
  /** Every file that was read. */
  files: string[];
}

/** The table, where it lies in a workbook. */
interface Home {
  book: Workbook;
  area: SheetPart;
}

/** What the readers of one command's inputs share. */
interface Reading {
  choices: FileChoices;
  notes: Notes;
  files: string[];
  home?: Home;
}

export async function readFiles(path: string, given: FileChoices = {}): Promise<Files> {
  const isForJobs = INPUT_NAMES.some((name) => INPUTS[name].isForJobs && given[name]);
  const options = isForJobs ? { ...given.options, kind: "jobs" } : given.options;
  const reading: Reading = { choices: { ...given, options }, notes: new Notes(), files: [] };
  const { notes, files } = reading;
  try {
    const table = await readTable(path, reading);
    const { home } = reading;
    const optionsArea = home && (await ownOptions(home.book, home.area, notes));
    const optionCells = optionsArea && sourceOf(home.book, optionsArea, { name: "options" }, notes);
    const named = await readNamedInputs(reading);
    const request = { table, optionCells, options: given.options, ...named };
    const own = home && (await readOwnInputs(request, home, reading));
    const starts =
      given.starts === undefined ? undefined : await readNamed("starts", given.starts, reading);
    const { all, warnings } = notes;
    return { table, ...named, ...own, optionCells, starts, notes: all, warnings, files };
  } catch (error) {
    if (error instanceof InputError) error.notes = notes.all;
    throw error;
  }
}

/** The workbook's parser is large, and text does not wait for it. */
async function open(path: string, role: Role, reading: Reading): Promise<Workbook | Source> {
  const { choices, notes, files } = reading;
  const bytes = await readBytes(path);
  files.push(path);
  const isText = kindOf(path, bytes, notes.all) === "text";
  if (isText) return readText({ path, bytes }, role, choices, notes);
  return (await import("./xlsx/workbook")).openWorkbook(path, bytes);
}

async function readTable(path: string, reading: Reading): Promise<Source> {
  const { choices, notes } = reading;
  const role: Role = { name: "table", options: choices.options };
  const opened = await open(path, role, reading);
  if ("cells" in opened) {
    if (choices.sheet === undefined) return opened;
    throw new InputError(`--sheet is for workbooks, but ${path} is text.`);
  }
  reading.home = { book: opened, area: await tableArea(opened, choices, notes) };
  return sourceOf(opened, reading.home.area, role, notes);
}

async function readNamedInputs(reading: Reading): Promise<InputRanges> {
  const { choices, home, notes } = reading;
  const ranges: Partial<Record<InputName, Source>> = {};
  for (const name of INPUT_NAMES) {
    const choice = choices[name];
    if (typeof choice !== "string") continue;
    ranges[name] = await readNamed(name, choice, reading);
    const own = home && tabNamed(home.book, name);
    if (own && ranges[name].place?.sheet !== own.name) {
      notes.push(`Sheet "${own.name}" was not read, since --${name} names ${choice}.`);
    }
  }
  return ranges;
}

/** A sheet that happens to be called Shifts must not turn a machine table into a job table. */
function isJobTable(request: Request, found: readonly Companion[]): boolean {
  const kind = askedKind(request);
  if (kind !== "auto") return kind === "jobs";
  const forJobs = found.filter(({ name }) => INPUTS[name].isForJobs);
  if (forJobs.length === 0) return false;
  return forJobs.some((it) => it.isRemembered) || readEither(request).table?.kind !== "machines";
}

/** The inputs that the workbook keeps with the table, where no flag says otherwise. */
async function readOwnInputs(request: Request, home: Home, reading: Reading): Promise<InputRanges> {
  const { book, area } = home;
  const { choices, notes } = reading;
  const wanted = INPUT_NAMES.filter((name) => choices[name] === undefined);
  const found: Companion[] = [];
  for (const name of wanted) found.push(...(await ownInput(book, area, name)));
  const isJobs = isJobTable(request, found);
  const ranges: Partial<Record<InputName, Source>> = {};
  for (const companion of found) {
    const { name, label, isUsable } = companion;
    const { title, isForJobs } = INPUTS[name];
    if (isUsable && (isJobs || !isForJobs)) {
      notes.push(
        `${title} ${/s$/.test(title) ? "were" : "was"} read from ${label}. To leave ${/s$/.test(title) ? "them" : "it"} out, use --no-${name}.`,
      );
      ranges[name] = sourceOf(book, companion, { name, options: choices.options }, notes);
    } else if (isUsable && inputOfRange(crop(companion.sheet, companion.box), request.table)) {
      notes.warn(
        `No ${name} were read from ${label}, since this is a machine table. To plan with them, add --kind jobs.`,
      );
    }
  }
  const unread = wanted.filter((name) => !ranges[name] && (isJobs || !INPUTS[name].isForJobs));
  const unusable = found.filter(({ isUsable }) => !isUsable);
  await warnOfUnread(book, { ...request, ...ranges }, area, unread, unusable, notes);
  return ranges;
}

/** What a flag such as --links names: a part of the table's workbook, or else another file. */
async function readNamed(
  flag: InputName | "starts",
  name: string,
  reading: Reading,
): Promise<Source> {
  const { home, notes, choices } = reading;
  const role: Role = { name: flag, options: choices.options };
  if (home) {
    const isFile = existsSync(name) && !tabNamed(home.book, name);
    const area = isFile ? undefined : await namedArea(home.book, name, role, home.area.sheet);
    if (area) return sourceOf(home.book, area, role, notes);
    if (!isFile) {
      const where = `neither a file nor a sheet of ${home.book.path}`;
      throw new InputError(`--${flag} is "${name}", which is ${where}. ${sheetList(home.book)}`);
    }
  }
  const opened = await open(name, role, reading);
  if ("cells" in opened) return opened;
  const failures: unknown[] = [];
  const own = await tabNamed(opened, flag)?.read(mostRows(role));
  const sheets = own ? [own] : await visibleSheets(opened, failures);
  const sheet =
    sheets.find((it) => inputOfRange(it) === flag) ??
    own ??
    sheets.find((it) => it.cells.length > 0);
  if (!sheet) throw failures[0] ?? new InputError(`${name} is empty.`);
  notes.push(`For --${flag}, sheet "${sheet.name}" of ${basename(name)} was read.`);
  return sourceOf(opened, wholeSheet(sheet), role, notes);
}
