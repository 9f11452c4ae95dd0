import type { Table, TimeScale } from "../../read";
import { numberText, timeText, type ResultGrid } from "../../report";
import { tableLines } from "./table";

export type ColumnKind = "time" | "share" | "amount";

/** A result as rows under a header, with what is needed to show its numbers. */
export interface PlanTable {
  grid: ResultGrid;
  kinds: ColumnKind[];
  /** Of kind `number` where times are to stay as they are. */
  scale: TimeScale;
}

const TIME_HEADER = /^(Start|Finish|Next start|Due|Slack (from|to)|Cycle \d+)$/;

export const percentText = (share: number): string => `${Math.round(100 * share)}%`;

/** Headers tell what a column holds, unless `given` does. */
export function planTable(
  grid: ResultGrid,
  { scale, settings }: Table,
  given: readonly ColumnKind[] = [],
): PlanTable {
  const kinds = grid[0].map((header, column): ColumnKind => {
    if (column < given.length) return given[column];
    return TIME_HEADER.test(String(header)) ? "time" : header === "Load" ? "share" : "amount";
  });
  return { grid, kinds, scale: settings.format === "plain" ? { kind: "number" } : scale };
}

/** Most job tables have no next cycle, and some have no orders or resources. */
export function withoutBlankColumns(grid: ResultGrid): ResultGrid {
  const isFilled = grid[0].map((_, column) => grid.some((row, at) => at > 0 && row[column] !== ""));
  return grid.length > 1 ? grid.map((row) => row.filter((_, column) => isFilled[column])) : grid;
}

/** Operations' names repeat, so a machine table's columns alone would not say which row is which. */
export function withOrders(grid: ResultGrid, { jobs }: Table): ResultGrid {
  if (!jobs) return grid;
  return grid.map(([name, ...rest], row) => {
    const order =
      jobs.orders.length === 0
        ? []
        : [row === 0 ? "Order" : (jobs.orders[jobs.orderOf[row - 1]] ?? "")];
    return [row === 0 ? "Operation" : name, ...order, ...rest];
  });
}

export function planLines({ grid, kinds, scale }: PlanTable): string[] {
  const textOf = (cell: string | number, column: number): string => {
    if (typeof cell === "string") return cell;
    if (kinds[column] === "time") return timeText(scale, cell);
    return kinds[column] === "share" ? percentText(cell) : numberText(cell);
  };
  const isFigure = kinds.map(
    (kind, column) => kind === "time" || grid.some((row) => typeof row[column] === "number"),
  );
  return tableLines(
    grid.map((row) => row.map(textOf)),
    isFigure,
  );
}
