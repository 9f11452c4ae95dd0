import { areaAddress, placeOf, type Area, type Cell, type Grid, type Source } from "../../cells";
import { mayHideBlanks, restoreBlanks } from "../../hosts/excel";

/** One argument of a formula, as cells. */
export interface Argument extends Source {
  /** Where its cells lie. Missing for a constant or a computed array, and in older Excel. */
  readonly area?: Area;
  /** It holds zeros that may stand for blank cells, and there is no range to ask. */
  readonly hasDoubtfulZeros: boolean;
}

/** Excel could not say which zeros of a range are blank cells. */
export class UnreadBlanks extends Error {
  constructor(readonly address: string) {
    super(
      `Excel did not say which cells of ${address} are blank and which hold 0. ` +
        "Enter the formula again, or type - for no limit and '0 for a true zero.",
    );
  }
}

/** What an error, or a value with a data type, looks like to a function. */
interface TypedValue {
  type?: string;
  code?: string;
  text?: string;
  basicType?: string;
  basicValue?: string | number | boolean;
}

function cellOf(value: unknown): Cell {
  if (typeof value !== "object" || value === null) return (value ?? null) as Cell;
  const { type, code, text, basicType, basicValue } = value as TypedValue;
  if (type === "Empty") return null;
  // An entity's basic value is #VALUE!, but its cell shows its text.
  if (typeof text === "string") return text;
  const isError = code !== undefined || type === "Error" || basicType === "Error";
  if (isError || basicValue === undefined) return { error: `${code ?? basicValue ?? "#VALUE!"}` };
  return basicValue;
}

/** A copy, since the cache keeps it. A lone value becomes one cell. */
function cellsOf(value: unknown): Grid {
  const rows: unknown[] = Array.isArray(value) ? value : [value];
  if (rows.length === 0) return [[null]];
  return rows.map((row) => (Array.isArray(row) ? row.map(cellOf) : [cellOf(row)]));
}

function areaAt(address: string | undefined, cells: Grid): Area | undefined {
  const place = address ? placeOf(address) : undefined;
  if (place?.sheet === undefined) return undefined;
  const { sheet, top, left } = place;
  return { sheet, top, left, rows: cells.length, columns: cells[0].length };
}

async function readArgument(value: unknown, address?: string): Promise<Argument> {
  const cells = cellsOf(value);
  const area = areaAt(address, cells);
  const isDoubtful = mayHideBlanks(cells);
  if (!isDoubtful || !area) return { cells, area, hasDoubtfulZeros: isDoubtful };
  try {
    return { cells: await restoreBlanks(cells, area), area, hasDoubtfulZeros: false };
  } catch {
    throw new UnreadBlanks(areaAddress(area));
  }
}

/**
 * A call's arguments, the table first; undefined where one was left out. Addresses on the table's
 * own sheet go without the sheet's name. It rejects with `UnreadBlanks`.
 */
export async function readArguments(
  values: readonly unknown[],
  addresses: readonly (string | undefined)[],
): Promise<(Argument | undefined)[]> {
  const read = await Promise.all(
    values.map((value, at) =>
      value === null || value === undefined ? undefined : readArgument(value, addresses[at]),
    ),
  );
  const home = read[0]?.area?.sheet;
  return read.map((argument) => {
    if (!argument?.area) return argument;
    const { sheet, top, left } = argument.area;
    return { ...argument, place: sheet === home ? { top, left } : { top, left, sheet } };
  });
}
