import type { Area } from "../../cells/area";

export function rangeOf(context: Excel.RequestContext, area: Area): Excel.Range {
  const sheet = context.workbook.worksheets.getItem(area.sheet);
  return sheet.getRangeByIndexes(area.top, area.left, area.rows, area.columns);
}
