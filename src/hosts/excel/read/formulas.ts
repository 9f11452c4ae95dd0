import type { PlacedFormula } from "../../../share/optd-formulas";
import { loadedArea } from "../range-of";
import { readAreas } from "./read-cells";

/** Searching more than this would keep the user waiting for minutes. */
const MOST_CELLS = 2_000_000;

/** The formulas on some sheets, and the names of those that were too large to search. */
export async function readFormulas(
  context: Excel.RequestContext,
  sheets: readonly string[],
): Promise<{ formulas: PlacedFormula[]; unsearched: string[] }> {
  const used = sheets.map((sheet) =>
    context.workbook.worksheets.getItem(sheet).getUsedRange(true).load("address"),
  );
  await context.sync();
  const all = used.flatMap((range) => loadedArea(range) ?? []);
  const areas = all.filter(({ rows, columns }) => rows * columns <= MOST_CELLS);
  const blocks = await readAreas(context, areas, { content: "formulas" });
  const formulas = areas.flatMap(({ sheet, top, left }, at) =>
    blocks[at].cells.flatMap((cells, row) =>
      cells.flatMap((formula, column) =>
        typeof formula === "string" && formula.startsWith("=")
          ? { sheet, top: top + row, left: left + column, formula }
          : [],
      ),
    ),
  );
  const unsearched = all.filter((area) => !areas.includes(area)).map(({ sheet }) => sheet);
  return { formulas, unsearched };
}
