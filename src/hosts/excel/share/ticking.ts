import { box, type Area, type Box, type Grid } from "../../../cells";
import { readAreas } from "../read/read-cells";

/** Ten minutes, in days: longer than any solve, and shorter than most edits. */
const MOST_CREEP = 10 / 1440;

/**
 * The cells of each area that follow the clock: formulas that call NOW, and those whose value has
 * crept forward since `before` was read, as one that refers to such a cell does.
 */
export async function tickingCells(
  context: Excel.RequestContext,
  areas: readonly Area[],
  before: readonly Grid[],
): Promise<Box[][]> {
  const application = context.workbook.application.load("calculationMode");
  const blocks = await readAreas(context, areas, { content: "formulas" });
  const formulas = blocks.map(({ cells }) =>
    cells.flatMap((entries, row) =>
      entries.flatMap((entry, column) =>
        typeof entry === "string" && entry[0] === "=" ? { entry, row, column } : [],
      ),
    ),
  );
  const withFormulas = areas.filter((_, at) => formulas[at].length > 0);
  if (withFormulas.length === 0) return areas.map(() => []);
  // Any write would do this too, unless calculation is manual.
  if (application.calculationMode !== "Manual") application.calculate("Recalculate");
  const values = await readAreas(context, withFormulas);
  return formulas.map((found, at) =>
    found.flatMap(({ entry, row, column }) => {
      const now = values[withFormulas.indexOf(areas[at])].cells[row][column];
      const crept = Number(now) - Number(before[at][row]?.[column]);
      const isTicking = /\bNOW\(/i.test(entry) || (crept > 0 && crept < MOST_CREEP);
      return isTicking && now !== entry ? box(row, column) : [];
    }),
  );
}
