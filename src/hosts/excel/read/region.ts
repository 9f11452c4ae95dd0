import {
  bottomOf,
  bounding,
  rightOf,
  sameData,
  SHEET_COLUMNS,
  SHEET_ROWS,
  type Area,
} from "../../../cells";
import { loadedArea, rangeOf } from "../range-of";
import { readAreas } from "./read-cells";

/** An area with `margin` more cells on every side, as far as the sheet goes. */
function widened(area: Area, margin: number): Area {
  const [top, left] = [Math.max(0, area.top - margin), Math.max(0, area.left - margin)];
  const rows = Math.min(SHEET_ROWS, bottomOf(area) + margin) - top;
  const columns = Math.min(SHEET_COLUMNS, rightOf(area) + margin) - left;
  return { sheet: area.sheet, top, left, rows, columns };
}

function queueUsed(context: Excel.RequestContext, area: Area): Excel.Range {
  return rangeOf(context, area).getUsedRangeOrNullObject(true).load("address");
}

/** Grows an area over the filled cells that touch it, reading ever further out. */
async function walkRegion(context: Excel.RequestContext, start: Area): Promise<Area> {
  let area = start;
  for (let margin = 64; ; margin *= 8) {
    const reach = widened(area, margin);
    const used = queueUsed(context, reach);
    await context.sync();
    const known = bounding(area, loadedArea(used) ?? area);
    const [{ cells }] = await readAreas(context, [known], { content: "formulas" });
    const takes = (top: number, left: number): boolean => {
      const isFilled = (cells[top - known.top]?.[left - known.left] ?? "") !== "";
      if (isFilled) area = bounding(area, { ...area, top, left, rows: 1, columns: 1 });
      return isFilled;
    };
    for (let last: Area | undefined; !sameData(last, area);) {
      last = area;
      for (let left = area.left - 1; left <= rightOf(area); left++) {
        while (takes(area.top - 1, left) || takes(bottomOf(area), left));
      }
      for (let top = area.top; top < bottomOf(area); top++) {
        while (takes(top, area.left - 1) || takes(top, rightOf(area)));
      }
    }
    if (sameData(bounding(reach, widened(area, 1)), reach)) return area;
  }
}

/**
 * Queues growing an area over the filled cells that touch it. Call the result after the next sync.
 * Excel's own way is documented, for VBA, to fail on a protected sheet.
 */
export function queueRegion(
  context: Excel.RequestContext,
  area: Area,
  isProtected: boolean,
): () => Promise<Area> {
  const grownBy = (ranges: readonly Excel.Range[]): Area =>
    ranges.reduce((all, range) => bounding(all, loadedArea(range) ?? all), area);
  if (isProtected) {
    const near = queueUsed(context, widened(area, 1));
    return async () => (sameData(grownBy([near]), area) ? area : walkRegion(context, area));
  }
  // A blank row or column inside the area cuts the region of its first cell short.
  const regions = [area.top, bottomOf(area) - 1].flatMap((top) =>
    [area.left, rightOf(area) - 1].map((left) =>
      rangeOf(context, { ...area, top, left, rows: 1, columns: 1 })
        .getSurroundingRegion()
        .load("address"),
    ),
  );
  return async () => grownBy(regions);
}
