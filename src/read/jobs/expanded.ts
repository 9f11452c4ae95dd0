import { rangeOf, type Cell, type Source } from "../../cells";
import { HEADERS, type Field } from "../table/fields";
import { gridRowsWithChoices } from "../table/locate";
import type { Request, Table } from "../table/table";

const ABOUT_THE_START: readonly Field[] = [
  "latestStart",
  "windowStart",
  "fixedStart",
  "actualStart",
  "startsAfter",
];

/** Orders and their routings as one job table, with a row for each row of the plan and each further choice. */
export function expandedTable(request: Request, { layout, jobs }: Table): Source | undefined {
  if (!jobs?.routings) return undefined;
  const holders = [
    { range: rangeOf(request.table, "table"), layout },
    { range: rangeOf(request.routings, "routings"), layout: jobs.routings },
  ];
  const { first } = jobs.stepLinks;
  const owners = [...jobs.orderOf.keys(), ...(layout.choices?.owner ?? [])];
  const lines = [...owners.keys()].sort((one, other) => owners[one] - owners[other]);
  const cells: Cell[][] = [
    [HEADERS.order],
    ...lines.map((line) => [jobs.orders[jobs.orderOf[owners[line]]]]),
  ];
  const formats: (string | undefined)[][] = cells.map(() => [undefined]);
  const places = new Map<Field, number>();
  holders.forEach(({ range, layout: own }, holder) => {
    const { columns, columnOf } = own;
    const gridRow = gridRowsWithChoices(own);
    for (const [field, column] of Object.entries(columnOf) as [Field, number][]) {
      if (field === "order") continue;
      // Only Starts after stands in both, and its lists are joined.
      const at = places.get(field) ?? cells[0].push(columns[column].header) - 1;
      places.set(field, at);
      lines.forEach((line, row) => {
        const from = gridRow[line];
        const isLaterStep = first[owners[line]] < first[owners[line] + 1];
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
