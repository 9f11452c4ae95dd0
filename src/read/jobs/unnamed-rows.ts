import { addressOf, quoted, rangeOf } from "../../cells";
import { HEADERS } from "../table/fields";
import { cellOf } from "../table/locate";
import type { Reading, Request } from "../table/table";
import { mostly, refersTo, repeats, rowsUnder, textsIn } from "./column-values";

/** Where a machine table's links use names from a column that it ignores, says that and no more. */
export function blameHeader(request: Request, reading: Reading): Reading {
  const layout = reading.table?.layout;
  if (reading.ok || !layout) return reading;
  const { waitsFor, machine, id } = layout.columnOf;
  if (waitsFor === undefined || machine !== undefined || id !== undefined) return reading;
  const range = rangeOf(request.table, "table");
  const rows = rowsUnder(range, layout.headerRow);
  const links = textsIn(range, rows, waitsFor);
  const column = layout.columns.findIndex(({ header, readAs }, at) => {
    if (!header || readAs !== "ignored") return false;
    const names = textsIn(range, rows, at);
    return mostly(names, (name) => /\D/.test(name)) && !repeats(names) && refersTo(links, names);
  });
  if (column < 0) return reading;

  const cell = addressOf(layout.place, layout.headerRow, column);
  const message =
    `${cell}: ${HEADERS.waitsFor} uses the names under ${quoted(layout.columns[column].header)}, ` +
    `which is not read. Head that column ${HEADERS.machine}.`;
  const linkCells = new Set(
    Array.from(layout.gridRow, (_, row) => cellOf(layout, "waitsFor", row)),
  );
  return {
    ...reading,
    faults: [
      { message, cells: [cell], fix: { cell, value: HEADERS.machine } },
      ...reading.faults.filter(
        ({ cells, count }) => !count && !(cells.length > 0 && linkCells.has(cells[0])),
      ),
    ],
    notes: reading.notes.filter(({ cells }) => cells.join() !== cell),
  };
}
