import {
  bottomOf,
  box,
  rightOf,
  SHEET_COLUMNS,
  SHEET_ROWS,
  type Box,
} from "../../../src/cells/area";

/**
 * Just enough of Office.js to draw sheets without a browser, so that every one of thousands of writes
 * can be made to fail. It keeps what cells hold, and counts any other write without making it.
 */
export class BareExcel {
  sheets = new Map<string, unknown[][]>();
  writes = 0;
  /** The writes that fail, from 1. */
  failing = { from: Infinity, to: Infinity };

  constructor() {
    Object.assign(globalThis, {
      Office: { context: { requirements: { isSetSupported: () => false } } },
      OfficeExtension: { Error: class extends Error {} },
      Excel: { run: (...given: any[]) => this.run(given.at(-1)) },
    });
  }

  private async run(batch: (context: unknown) => Promise<unknown>): Promise<unknown> {
    const queue: (() => unknown)[] = [];
    const sync = async (): Promise<void> => {
      for (const write of queue.splice(0)) {
        if (++this.writes >= this.failing.from && this.writes <= this.failing.to)
          throw new Error("Failed.");
        write();
      }
    };
    const object = (known: any = {}, name = ""): any =>
      new Proxy(() => undefined, {
        get: (_, key, self) => {
          if (key in known) return known[key];
          return key === "then" ? undefined : key === "load" ? () => self : object({}, String(key));
        },
        set: (_, key, value) => queue.push(() => key === "formulas" && known.write(value)) > 0,
        apply: () => (name.startsWith("get") || queue.push(() => undefined)) && object(),
      });
    const range = (name: string, area: Box): unknown => {
      const rows = (): unknown[][] => this.sheets.get(name)!;
      const clear = (): void =>
        rows()
          .slice(area.top, bottomOf(area))
          .forEach((row) => row.fill("", area.left, rightOf(area)));
      return object({
        values: [[rows()?.[0]?.[0]]],
        write: (entries: unknown[][]) =>
          entries.forEach((cells, row) =>
            cells.forEach((entry, column) => {
              const held = typeof entry === "string" ? entry.replace(/^'/, "") : entry;
              (rows()[area.top + row] ??= [])[area.left + column] = held;
            }),
          ),
        clear: (only?: string) => queue.push(() => only || clear()),
      });
    };
    const sheet = (name: string): unknown =>
      object({
        name,
        visibility: "Visible",
        delete: () => queue.push(() => this.sheets.delete(name)),
        getRange: () => range(name, box(0, 0, SHEET_ROWS, SHEET_COLUMNS)),
        getRangeByIndexes: (...place: Parameters<typeof box>) => range(name, box(...place)),
        getUsedRangeOrNullObject: () => ({ isNullObject: this.sheets.get(name)!.length === 0 }),
      });
    const worksheets = {
      load: () => ({ items: [...this.sheets.keys()].map(sheet) }),
      getItem: sheet,
      add: (name: string) => queue.push(() => this.sheets.set(name, [])),
    };
    const protection = { load: () => ({ protected: false }) };
    const result = await batch({ sync, workbook: object({ worksheets, protection }) });
    await sync();
    return result;
  }

  /** The filled cells of every sheet, as text to compare. */
  contents(): string {
    const filled = (rows: unknown[][]): unknown[] =>
      rows.flatMap((cells, row) =>
        cells.flatMap((cell, column) => (cell === "" ? [] : [[row, column, cell]])),
      );
    return JSON.stringify([...this.sheets].map(([name, rows]) => [name, filled(rows)]));
  }
}
