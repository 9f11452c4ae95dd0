import type { Area } from "../../../cells";
import { rangeOf } from "../range-of";

/** In points. It leaves room for a font that is wider than Excel's usual one. */
const CHARACTER = 6.2;
const MARGINS = 8;

/** The room that an Excel table's filter button takes, in characters. */
export const FILTER_BUTTON = 3;

/**
 * Queues measuring columns. After the next sync, the result queues widening those that are too
 * narrow for their characters, since Excel shows such a number as ####. None is made narrower.
 */
export function queueWidening(
  context: Excel.RequestContext,
  columns: readonly (Area & { characters: number; isNew: boolean })[],
): () => void {
  const formats = columns.map((column) => rangeOf(context, column).format.load("columnWidth"));
  return () =>
    columns.forEach(({ characters, isNew }, at) => {
      const [width, needed] = [
        formats[at].columnWidth,
        Math.ceil(MARGINS + CHARACTER * characters),
      ];
      // A column of results that the planner has hidden stays hidden.
      if (width < needed && (width > 0 || isNew)) formats[at].columnWidth = needed;
    });
}

/** Queues lining a header up over its numbers, clear of an Excel table's filter button. */
export function alignNumbers(
  context: Excel.RequestContext,
  column: Area,
  isInExcelTable: boolean,
): void {
  const { format } = rangeOf(context, column);
  format.horizontalAlignment = "Right";
  if (isInExcelTable) format.indentLevel = 2;
}
