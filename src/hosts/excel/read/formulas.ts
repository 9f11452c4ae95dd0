import type { CellFormula } from "../../../share";
import { loadedArea } from "../range-of";
import type { Catalog } from "../stored/catalog";
import { readAreas } from "./read-cells";

/** Searching more than this on one sheet would keep the user waiting. */
const MOST_CELLS = 500_000;

/** The formulas on some sheets, and the names of those that have too many to search. */
export async function readFormulas(
  context: Excel.RequestContext,
  sheets: Catalog["sheets"],
  mostCells = MOST_CELLS,
): Promise<{ formulas: CellFormula[]; unsearched: string[] }> {
  const loaded = sheets.map(({ name, isProtected }) => {
    const used = context.workbook.worksheets.getItem(name).getUsedRange(true).load("address");
    // A protected sheet may refuse to list its formulas.
    const special = isProtected ? undefined : used.getSpecialCellsOrNullObject("Formulas");
    return { used, special: special?.load("areaCount") };
  });
  await context.sync();
  const lists = loaded.map(({ special }) =>
    special && !special.isNullObject ? special.areas.load("items/address") : undefined,
  );
  if (lists.some(Boolean)) await context.sync();
  const unsearched: string[] = [];
  const areas = loaded.flatMap(({ used, special }, at) => {
    const ranges = special ? (lists[at]?.items ?? []) : [used];
    const blocks = ranges.flatMap((range) => loadedArea(range) ?? []);
    const size = blocks.reduce((sum, { rows, columns }) => sum + rows * columns, 0);
    if (size > mostCells) unsearched.push(sheets[at].name);
    return size > mostCells ? [] : blocks;
  });
  const blocks = areas.length > 0 ? await readAreas(context, areas, { content: "formulas" }) : [];
  const formulas = areas.flatMap(({ sheet, top, left }, at) =>
    blocks[at].cells.flatMap((cells, row) =>
      cells.flatMap((formula, column) =>
        typeof formula === "string" && formula.startsWith("=")
          ? { cell: { sheet, top: top + row, left: left + column, rows: 1, columns: 1 }, formula }
          : [],
      ),
    ),
  );
  return { formulas, unsearched };
}
