import { rangeOf, type Cell, type Source } from "../../cells";
import { HEADERS, type Field } from "../table/fields";
import type { Request, Table } from "../table/table";

const ABOUT_THE_START: readonly Field[] = [
  "latestStart",
  "windowStart",
  "fixedStart",
  "actualStart",
  "startsAfter",
];

/** Orders and their routings as one job table, with a row for each row of the plan. */
export function expandedTable(request: Request, { layout, jobs }: Table): Source | undefined {
  if (!jobs?.routings) return undefined;
  const holders = [
    { range: rangeOf(request.table, "table"), layout },
    { range: rangeOf(request.routings, "routings"), layout: jobs.routings },
  ];
  const { first } = jobs.stepLinks;
  const cells: Cell[][] = [
    [HEADERS.order],
    ...Array.from(jobs.orderOf, (order) => [jobs.orders[order]]),
  ];
  const formats: (string | undefined)[][] = cells.map(() => [undefined]);
  const places = new Map<Field, number>();
  holders.forEach(({ range, layout: { columns, columnOf, gridRow } }, holder) => {
    for (const [field, column] of Object.entries(columnOf) as [Field, number][]) {
      if (field === "order") continue;
      // Only Starts after stands in both, and its lists are joined.
      const at = places.get(field) ?? cells[0].push(columns[column].header) - 1;
      places.set(field, at);
      gridRow.forEach((from, row) => {
        const isLaterStep = first[row] < first[row + 1];
        const cell =
          holder === 0 && isLaterStep && ABOUT_THE_START.includes(field)
            ? null
            : range.cells[from][column];
        const earlier = cells[row + 1][at];
        cells[row + 1][at] = earlier && cell ? `${earlier}; ${cell}` : earlier || (cell ?? null);
        formats[row + 1][at] = range.formats?.[from]?.[column];
      });
    }
  });
  return holders.some(({ range }) => range.formats) ? { cells, formats } : { cells };
}
