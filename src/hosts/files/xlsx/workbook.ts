import { posix } from "node:path";
import { zipSync } from "fflate";
import { readXlsx, type Sheet as ParsedSheet } from "hucre/xlsx";
import { readXml } from "hucre/xml";
import { box, boxAddress, messageOf, type Box, type Cell } from "../../../cells";
import { SAVE_AS } from "../file-kind";
import { InputError } from "../input-error";
import { checkRows, parseRange } from "../region";
import { extentOf, type Extent } from "./extent";
import { isWhole, sheetXml } from "./sheet-xml";
import { unpack, type Part } from "./unpack";

export interface Workbook {
  readonly path: string;
  readonly is1904: boolean;
  readonly tabs: readonly Tab[];
  /** What each defined name refers to. */
  readonly names: ReadonlyMap<string, string>;
}

export interface Tab {
  readonly name: string;
  readonly isHidden: boolean;
  /** False for a chart sheet, or any other without cells. */
  readonly hasCells: boolean;
  /** Parses the sheet on first use. */
  read(mostRows: number): Promise<LoadedSheet>;
}

/** A worksheet from A1, with times and dates as the serials that the file holds. */
export interface LoadedSheet {
  readonly name: string;
  readonly cells: Cell[][];
  readonly formats: (string | undefined)[][];
  /** Excel tables, less their totals rows. */
  readonly tables: { name: string; box: Box; hasTotals: boolean }[];
  readonly merges: Box[];
  readonly hiddenRows: number[];
  /** The row and column of each formula whose result was never saved. */
  readonly uncalculated: [number, number][];
  /** A value so far from the rest that it was not read. */
  readonly stray?: string;
}

type Parts = Map<string, Part>;

interface OpenFile {
  path: string;
  /** All that a sheet's cells and tables depend on. */
  common: Record<string, Uint8Array>;
  /** Whether the file asks to be calculated when it is opened. */
  isStale: boolean;
}

/** hucre makes dates of serials. From this epoch that can be undone: it has no false leap day. */
const EPOCH_1904 = Date.UTC(1904, 0, 1);
const DAY_MS = 86_400_000;

export function openWorkbook(path: string, bytes: Buffer): Workbook {
  try {
    const parts = unpack(path, bytes);
    const main = mainPart(path, parts);
    const xml = (parts.get(main) as Part).bytes;
    const targets = relationships(parts, main);
    const isStale = isOn(elements(xml, "calcPr")[0]?.fullCalcOnLoad);
    const file = { path, isStale, common: commonParts(parts, targets) };
    const tabs = elements(xml, "sheet").map(({ name, state, id }): Tab => {
      const target = targets.find((candidate) => candidate.id === id);
      return {
        name,
        isHidden: /hidden/i.test(state ?? ""),
        hasCells: target?.type === "worksheet",
        read: sheetReader(file, name, target?.part ?? "", parts),
      };
    });
    const names = new Map(elements(xml, "definedName").map((name) => [name.name, name["#text"]]));
    return { path, tabs, names, is1904: isOn(elements(xml, "workbookPr")[0]?.date1904) };
  } catch (error) {
    throw damaged(path, error);
  }
}

function damaged(path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(`${path} is damaged or incomplete (${messageOf(error)}). ${SAVE_AS}`);
}

function isOn(flag: string | undefined): boolean {
  return flag === "1" || flag === "true";
}

/** The attributes of each element with this tag, by their names without a prefix. */
function elements(xml: Buffer, rowTag: string): Record<string, string>[] {
  return readXml(xml, { rowTag, attrPrefix: "", stripNamespaces: true }).data.map((element) =>
    Object.fromEntries(
      Object.entries(element).map(([name, value]) => [
        name.replace(/.*:/, ""),
        String(value ?? ""),
      ]),
    ),
  );
}

interface Target {
  id: string;
  type: string;
  part: string;
}

function commonParts(parts: Parts, targets: readonly Target[]): OpenFile["common"] {
  const sheets = new Set(targets.flatMap(({ type, part }) => (type === "worksheet" ? part : [])));
  const common: OpenFile["common"] = {};
  for (const [name, { bytes, isDeflated }] of parts) {
    if (isDeflated || sheets.has(name) || !/\.(xml|rels)$/i.test(name)) continue;
    if (/(workbook|sharedStrings|styles|tables\/[^/]+)\.xml$/i.test(name) && !isWhole(bytes)) {
      throw new Error(`${name} is cut short`);
    }
    common[name] = bytes;
  }
  return common;
}

function relationships(parts: Parts, owner: string): Target[] {
  const folder = posix.dirname(owner);
  const xml = parts.get(posix.join(folder, "_rels", `${posix.basename(owner)}.rels`))?.bytes;
  return (xml ? elements(xml, "Relationship") : []).map(({ Id, Type, Target }) => ({
    id: Id,
    type: posix.basename(Type),
    part: posix.resolve("/", folder, Target).slice(1),
  }));
}

function mainPart(path: string, parts: Parts): string {
  const main = relationships(parts, "").find(({ type }) => type === "officeDocument")?.part ?? "";
  if (/workbook[^/]*\.xml$/i.test(main) && parts.has(main)) return main;
  if (main.endsWith(".bin")) throw new InputError(`${path} is a binary .xlsb workbook. ${SAVE_AS}`);
  if (parts.get("mimetype")?.bytes.includes("opendocument")) {
    throw new InputError(`${path} is an OpenDocument file. Save it as .xlsx or .csv.`);
  }
  throw new InputError(`${path} is a zip file, but not an Excel workbook.`);
}

function sheetReader(file: OpenFile, name: string, partName: string, parts: Parts): Tab["read"] {
  let scanned: Promise<{ xml?: Buffer; extent: Extent }> | undefined;
  let sheet: Promise<LoadedSheet> | undefined;
  const scan = async (): NonNullable<typeof scanned> => {
    const part = parts.get(partName);
    const xml = part && (await sheetXml(file.path, part));
    if (!xml || !isWhole(xml))
      throw new Error(`sheet "${name}" is ${xml ? "cut short" : "missing"}`);
    return { xml, extent: extentOf(xml.toString("latin1")) };
  };
  return async (mostRows) => {
    try {
      const found = await (scanned ??= scan());
      checkRows(`Sheet "${name}" of ${file.path}`, found.extent.filledRows, mostRows);
      sheet ??= readSheet(file, name, { [partName]: found.xml as Buffer }, found.extent);
      found.xml = undefined;
      return await sheet;
    } catch (error) {
      throw damaged(file.path, error);
    }
  };
}

/** hucre reads only whole files, so it is handed one with this sheet alone. */
async function readSheet(
  file: OpenFile,
  name: string,
  part: OpenFile["common"],
  extent: Extent,
): Promise<LoadedSheet> {
  const { sheets } = await readXlsx(zipSync({ ...file.common, ...part }, { level: 0 }), {
    sheets: [name],
    range: extent.box && boxAddress(extent.box).replace(/^\w+$/, "$&:$&"),
    readStyles: true,
    dateSystem: "1904",
  });
  return { ...contentsOf(sheets[0], file.isStale), ...structureOf(sheets[0]), stray: extent.stray };
}

function contentsOf(
  sheet: ParsedSheet,
  isStale: boolean,
): Pick<LoadedSheet, "cells" | "formats" | "uncalculated"> {
  const cells: Cell[][] = sheet.rows;
  for (const row of cells) {
    row.forEach((cell, column) => {
      if (cell instanceof Date) row[column] = (cell.getTime() - EPOCH_1904) / DAY_MS;
    });
  }
  const formats = cells.map((): (string | undefined)[] => []);
  const formulas: [number, number][] = [];
  for (const [key, { type, value, formula, style }] of sheet.cells ?? []) {
    const comma = key.indexOf(",");
    const [row, column] = [Number(key.slice(0, comma)), Number(key.slice(comma + 1))];
    if (row >= cells.length) continue;
    if (type === "error") cells[row][column] = { error: String(value) };
    if (formula !== undefined) formulas.push([row, column]);
    // hucre knows that the built-in East Asian formats are dates, but not how they are spelled.
    formats[row][column] = style?.numFmt ?? (value instanceof Date ? formatFor(value) : undefined);
  }
  // Some libraries save 0 for every formula, and ask Excel to calculate on opening.
  const isPlaceholder = isStale && formulas.every(([row, column]) => !cells[row][column]);
  const uncalculated = formulas.filter(
    ([row, column]) => cells[row][column] === null || (isPlaceholder && cells[row][column] === 0),
  );
  return { cells, formats, uncalculated };
}

function formatFor(date: Date): string {
  return date.getUTCFullYear() === 1904 ? "h:mm" : "yyyy-mm-dd h:mm";
}

function structureOf(
  sheet: ParsedSheet,
): Pick<LoadedSheet, "name" | "tables" | "merges" | "hiddenRows"> {
  const tables = (sheet.tables ?? []).flatMap(({ name, displayName, range, showTotalRow }) => {
    const whole = parseRange(range ?? "")?.box;
    if (!whole) return [];
    const hasTotals = showTotalRow === true;
    const rows = whole.rows - (hasTotals ? 1 : 0);
    return [{ name: displayName ?? name, box: { ...whole, rows }, hasTotals }];
  });
  const merges = (sheet.merges ?? []).map(({ startRow, startCol, endRow, endCol }) =>
    box(startRow, startCol, endRow - startRow + 1, endCol - startCol + 1),
  );
  const hiddenRows = [...(sheet.rowDefs ?? [])].filter(([, row]) => row.hidden).map(([row]) => row);
  return { name: sheet.name, tables, merges, hiddenRows };
}
