import { existsSync } from "node:fs";
import { basename } from "node:path";
import type { Source } from "../../cells/grid";
import { kindOf } from "./file-kind";
import { InputError } from "./input-error";
import { readBytes } from "./read-bytes";
import { mostRows, type Role } from "./roles";
import { readText, type TextChoices } from "./text/text-source";
import { ownLinks, ownOptions } from "./xlsx/companions";
import {
  machineArea,
  namedArea,
  sheetList,
  tabNamed,
  visibleSheets,
  wholeSheet,
} from "./xlsx/find-area";
import { sourceOf, type SheetPart } from "./xlsx/sheet-source";
import type { Workbook } from "./xlsx/workbook";

export interface FileChoices extends TextChoices {
  sheet?: string;
  /** A file, or a part of the table's workbook. False leaves out the workbook's own links. */
  links?: string | false;
  starts?: string;
}

export interface Files {
  table: Source;
  links?: Source;
  optionCells?: Source;
  starts?: Source;
  /** What was inferred in reading. */
  notes: string[];
  /** Every file that was read. */
  files: string[];
}

/** What the readers of one command's inputs share. */
interface Reading {
  choices: FileChoices;
  notes: string[];
  files: string[];
  /** The machine table, where it lies in a workbook. */
  home?: { book: Workbook; area: SheetPart };
}

export async function readFiles(path: string, choices: FileChoices = {}): Promise<Files> {
  const reading: Reading = { choices, notes: [], files: [] };
  const { notes, files } = reading;
  try {
    const table = await readTable(path, reading);
    const links = await readLinks(reading);
    const optionCells = await readOwn("options", reading);
    const starts =
      choices.starts === undefined ? undefined : await readNamed("starts", choices.starts, reading);
    return { table, links, optionCells, starts, notes, files };
  } catch (error) {
    if (error instanceof InputError) error.notes = notes;
    throw error;
  }
}

/** The workbook's parser is large, and text does not wait for it. */
async function open(path: string, role: Role, reading: Reading): Promise<Workbook | Source> {
  const { choices, notes, files } = reading;
  const bytes = await readBytes(path);
  files.push(path);
  if (kindOf(path, bytes, notes) === "text") return readText({ path, bytes }, role, choices, notes);
  return (await import("./xlsx/workbook")).openWorkbook(path, bytes);
}

async function readTable(path: string, reading: Reading): Promise<Source> {
  const { choices, notes } = reading;
  const opened = await open(path, "table", reading);
  if ("cells" in opened) {
    if (choices.sheet === undefined) return opened;
    throw new InputError(`--sheet is for workbooks, but ${path} is text.`);
  }
  reading.home = { book: opened, area: await machineArea(opened, choices.sheet, notes) };
  return sourceOf(opened, reading.home.area, "table", notes);
}

async function readLinks(reading: Reading): Promise<Source | undefined> {
  const { choices, home, notes } = reading;
  if (choices.links === false) return undefined;
  if (choices.links === undefined) return readOwn("links", reading);
  const links = await readNamed("links", choices.links, reading);
  const own = home && tabNamed(home.book, "Links");
  if (own && links.place?.sheet !== own.name) {
    notes.push(`Sheet "${own.name}" was not read, since --links names ${choices.links}.`);
  }
  return links;
}

async function readOwn(
  role: "links" | "options",
  { home, notes }: Reading,
): Promise<Source | undefined> {
  const area =
    home && (await (role === "links" ? ownLinks : ownOptions)(home.book, home.area, notes));
  return area && sourceOf(home.book, area, role, notes);
}

/** What a flag such as --links names: a part of the table's workbook, or else another file. */
async function readNamed(
  role: "links" | "starts",
  name: string,
  reading: Reading,
): Promise<Source> {
  const { home, notes } = reading;
  if (home) {
    const isFile = existsSync(name) && !tabNamed(home.book, name);
    const area = isFile ? undefined : await namedArea(home.book, name, role, home.area.sheet);
    if (area) return sourceOf(home.book, area, role, notes);
    if (!isFile) {
      const where = `neither a file nor a sheet of ${home.book.path}`;
      throw new InputError(`--${role} is "${name}", which is ${where}. ${sheetList(home.book)}`);
    }
  }
  const opened = await open(name, role, reading);
  if ("cells" in opened) return opened;
  const failures: unknown[] = [];
  const sheet =
    (await tabNamed(opened, role)?.read(mostRows(role))) ??
    (await visibleSheets(opened, failures)).find(({ cells }) => cells.length > 0);
  if (!sheet) throw failures[0] ?? new InputError(`${name} is empty.`);
  notes.push(`The ${role} were read from sheet "${sheet.name}" of ${basename(name)}.`);
  return sourceOf(opened, wholeSheet(sheet), role, notes);
}
