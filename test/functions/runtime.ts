// The globals that a function meets, for calling function bodies directly.
import { areaOf } from "../../src/cells/area";

export type Cells = unknown[][];

export class FunctionError extends Error {
  constructor(
    readonly code: string,
    message?: string,
  ) {
    super(message);
  }
}

/** Installs an Excel that supports these requirement sets. */
export function installRuntime(sets = { CustomFunctionsRuntime: "1.3", ExcelApi: "1.14" }): void {
  const isSetSupported = (name: keyof typeof sets, version: string) =>
    sets[name].localeCompare(version, "en", { numeric: true }) >= 0;
  const ErrorCode = { invalidValue: "#VALUE!", notAvailable: "#N/A" };
  Object.assign(globalThis, {
    Office: { context: { requirements: { isSetSupported } } },
    CustomFunctions: isSetSupported("CustomFunctionsRuntime", "1.2")
      ? { Error: FunctionError, ErrorCode }
      : {},
  });
}

/** Installs a workbook that holds these cells by address. It returns the `Excel.run` spy. */
export function installWorkbook(blocks: Record<string, Cells>): jest.Mock {
  const placed = Object.entries(blocks).map(([address, cells]) => ({ ...areaOf(address)!, cells }));
  const getItem = (sheet: string) => {
    const onSheet = placed.filter((block) => block.sheet === sheet);
    if (onSheet.length === 0) throw new Error("ItemNotFound");
    const valueAt = (row: number, column: number) =>
      onSheet.reduce<unknown>(
        (value, { cells, top, left }) => cells[row - top]?.[column - left] ?? value,
        "",
      );
    const getRangeByIndexes = (top: number, left: number, rows: number, columns: number): any => ({
      rowIndex: top,
      columnIndex: left,
      load() {
        if (rows * columns > 100_000) throw new Error("RangeExceedsLimit");
        this.values = Array.from({ length: rows }, (_, row) =>
          Array.from({ length: columns }, (_, column) => valueAt(top + row, left + column)),
        );
      },
      getUsedRangeOrNullObject: () => {
        const [used] = onSheet;
        return getRangeByIndexes(used.top, used.left, used.rows, used.columns);
      },
    });
    return { getRangeByIndexes };
  };
  const context = { workbook: { worksheets: { getItem } }, sync: async () => {} };
  const run = jest.fn(async (_options, batch) => batch(context));
  Object.assign(globalThis, { Excel: { run } });
  return run;
}

/** The invocation of a call whose arguments lie at these addresses. */
export function from(...parameterAddresses: string[]): CustomFunctions.CancelableInvocation {
  return { parameterAddresses };
}

export function column(cells: Cells, at: number): unknown[] {
  return cells.map((row) => row[at]);
}

/** A copy with one cell changed. */
export function withCell(cells: Cells, row: number, at: number, value: unknown): Cells {
  const copy = cells.map((values) => [...values]);
  copy[row][at] = value;
  return copy;
}
