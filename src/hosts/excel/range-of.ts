import { areaOf, type Area } from "../../cells";

export function rangeOf(context: Excel.RequestContext, area: Area): Excel.Range {
  const sheet = context.workbook.worksheets.getItem(area.sheet);
  return sheet.getRangeByIndexes(area.top, area.left, area.rows, area.columns);
}

/** The block that a loaded range covers; undefined for a null object. */
export function loadedArea(range: Excel.Range): Area | undefined {
  return range.isNullObject ? undefined : areaOf(range.address);
}
