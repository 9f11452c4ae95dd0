import { areaOfCells } from "../model/area";

const copy = (value) => JSON.parse(JSON.stringify(value));

/** Each sheet as Univer would save it. Styles are named by id, and an id never changes meaning. */
export function saveSheets({ workbook }) {
  return copy(workbook.getSheets().map((store) => store.getSnapshot()));
}

/** The cells of `one` that `other` lacks or holds otherwise, by row and column. */
function differing(one, other, valueOf) {
  const cells = {};
  for (const [row, line] of Object.entries(one)) {
    for (const [column, cell] of Object.entries(line ?? {})) {
      if (JSON.stringify(cell ?? null) === JSON.stringify(other[row]?.[column] ?? null)) continue;
      (cells[row] ??= {})[column] = valueOf(cell);
    }
  }
  return cells;
}

function refill(object, content) {
  for (const key of Object.keys(object)) delete object[key];
  Object.assign(object, content);
}

/** Gives the area whose cells changed, if any did. */
function restoreSheet(cells, saved) {
  const { store } = cells;
  const now = store.getSnapshot();
  const { hidden, tabColor, showGridlines, freeze, rowCount, columnCount } = saved;
  if (now.name !== saved.name) cells.mutate("set-worksheet-name", { name: saved.name });
  Object.assign(now, { hidden, tabColor, showGridlines, freeze });
  if (rowCount > now.rowCount) cells.mutate("set-worksheet-row-count", { rowCount });
  if (columnCount > now.columnCount) cells.mutate("set-worksheet-column-count", { columnCount });
  refill(store.getRowManager().getRowData(), saved.rowData);
  refill(store.getColumnManager().getColumnData(), saved.columnData);
  cells.setMerged(cells.merges, false);
  if (saved.mergeData.length > 0) cells.mutate("add-worksheet-merge", { ranges: saved.mergeData });

  const present = store.getCellMatrix().getMatrix();
  const cleared = differing(present, saved.cellData, () => null);
  const written = differing(saved.cellData, present, (cell) => cell);
  const area = areaOfCells(cleared, written);
  if (area)
    for (const cellValue of [cleared, written]) cells.mutate("set-range-values", { cellValue });
  return area;
}

/** Makes the grid's sheets those that were saved. Gives each one's changed area by its id. */
export function restoreSheets(grid, saved, cellsOf) {
  const order = () => grid.workbook.getSheetOrders();
  const changes = new Map();
  for (const [index, sheet] of copy(saved).entries()) {
    const cells = cellsOf(sheet.id);
    if (!order().includes(sheet.id)) {
      grid.mutate("sheet.mutation.insert-sheet", {
        sheet: { ...copy(sheet), cellData: {} },
        index,
      });
      cells.attach();
    }
    const fromOrder = order().indexOf(sheet.id);
    if (fromOrder !== index) cells.mutate("set-worksheet-order", { fromOrder, toOrder: index });
    changes.set(sheet.id, restoreSheet(cells, sheet));
  }
  for (const id of order().slice(saved.length)) {
    const cells = cellsOf(id);
    cells.mutate("remove-sheet", { subUnitName: cells.store.getName() });
  }
  return changes;
}
