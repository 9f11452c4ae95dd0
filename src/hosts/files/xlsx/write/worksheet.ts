import {
  addTo,
  bottomOf,
  box,
  boxAddress,
  columnLetters,
  rightOf,
  SHEET_COLUMNS,
  widthOf,
} from "../../../../cells";
import { isFormula, PAGE_FOOTER, PAGE_MARGIN, type Content, type Sheet } from "../../../../share";
import type { StyleSheet } from "./styles";
import { countedList, element, escaped, MAIN } from "./xml";

/** Functions newer than Excel 2007 carry a prefix in files. Quoted text and names are passed over. */
const NEWER_FUNCTION = /("[^"]*"|'[^']*')|\b(?=(?:MINIFS|MAXIFS|UNICHAR)\()/g;

/** What follows a cell's address and style, to the end of its element. */
function cellEnd(content: Content | undefined): string {
  const value = isFormula(content) ? content.value : content;
  const code = isFormula(content)
    ? `<f>${escaped(content.formula.replace(NEWER_FUNCTION, (_, text?: string) => text ?? "_xlfn."))}</f>`
    : "";
  if (typeof value === "number") return `>${code}<v>${value}</v></c>`;
  if (typeof value === "boolean") return ` t="b">${code}<v>${Number(value)}</v></c>`;
  if (typeof value === "string" && code) return ` t="str">${code}<v>${escaped(value)}</v></c>`;
  if (!value) return code ? `>${code}</c>` : "/>";
  if (typeof value === "object") return ` t="e"><v>${escaped(value.error)}</v></c>`;
  return ` t="inlineStr"><is><t xml:space="preserve">${escaped(value)}</t></is></c>`;
}

function* rowsOf(sheet: Sheet, styleSheet: StyleSheet): Generator<string> {
  const styled = (sheet.styles ?? []).filter(({ box }) => box.rows > 0);
  const height = styled.reduce((most, { box }) => Math.max(most, bottomOf(box)), sheet.rows.length);
  const beginning = new Map<number, number[]>();
  styled.forEach(({ box: { top } }, at) => {
    addTo(beginning, top, at);
  });
  const letters: string[] = [];
  /** The styles that cover the row, by their place in the list. */
  let covering: number[] = [];
  for (let row = 0; row < height; row++) {
    covering = covering.filter((at) => bottomOf(styled[at].box) > row);
    if (beginning.has(row))
      covering = covering.concat(beginning.get(row) ?? []).sort((a, b) => a - b);
    const numbers: number[] = [];
    for (const { box, style } of covering.map((at) => styled[at])) {
      for (let column = box.left; column < rightOf(box); column++)
        numbers[column] = styleSheet.over(numbers[column] ?? 0, style);
    }
    const contents = sheet.rows[row] ?? [];
    let cells = "";
    for (let column = 0; column < Math.max(contents.length, numbers.length); column++) {
      const [end, number] = [cellEnd(contents[column]), numbers[column]];
      if (end === "/>" && !number) continue;
      const address = (letters[column] ??= columnLetters(column)) + (row + 1);
      cells += `<c r="${address}"${number ? ` s="${number}"` : ""}${end}`;
    }
    const ht = sheet.heights?.[row];
    if (cells || ht)
      yield `<row r="${row + 1}"${ht ? ` ht="${ht}" customHeight="1"` : ""}>${cells}</row>`;
  }
}

function viewOf({
  frozen: { rows, columns } = { rows: 0, columns: 0 },
  hideGridlines,
}: Sheet): string {
  const pane = {
    xSplit: columns || undefined,
    ySplit: rows || undefined,
    topLeftCell: boxAddress(box(rows, columns)),
    activePane: `${rows ? "bottom" : "top"}${columns ? "Right" : "Left"}`,
    state: "frozen",
  };
  const view = { showGridLines: hideGridlines ? 0 : undefined, workbookViewId: 0 };
  return `<sheetViews>${element("sheetView", view, rows || columns ? element("pane", pane) : "")}</sheetViews>`;
}

function columnsOf({ widths = [] }: Sheet): string {
  const columns = widths.map((width, at) =>
    element("col", {
      min: at + 1,
      max: at + 1,
      width: width || 9,
      customWidth: true,
      hidden: !width,
    }),
  );
  return columns.length > 0 ? `<cols>${columns.join("")}</cols>` : "";
}

function printingOf({ printedHeaderRows, pageBreaks = [] }: Sheet): string {
  if (!printedHeaderRows) return "";
  const margins = { left: PAGE_MARGIN, right: PAGE_MARGIN, top: PAGE_MARGIN, bottom: 0.75 };
  const breaks = pageBreaks.map((id) => element("brk", { id, max: SHEET_COLUMNS - 1, man: true }));
  return [
    element("pageMargins", { ...margins, header: 0.3, footer: 0.3 }),
    element("pageSetup", { orientation: "landscape", fitToWidth: 1, fitToHeight: 0 }),
    `<headerFooter><oddFooter>${escaped(`&C${PAGE_FOOTER}`)}</oddFooter></headerFooter>`,
    countedList("rowBreaks", breaks, { manualBreakCount: breaks.length }),
  ].join("");
}

/** A sheet's XML, a row at a time, with its parts in the order that Excel insists on. */
export function* worksheetXml(sheet: Sheet, styleSheet: StyleSheet): Generator<string> {
  yield `<worksheet xmlns="${MAIN}">`;
  if (sheet.printedHeaderRows) yield '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>';
  const used = box(0, 0, sheet.rows.length || 1, widthOf(sheet.rows) || 1);
  yield element("dimension", { ref: boxAddress(used) });
  yield `${viewOf(sheet)}${columnsOf(sheet)}<sheetData>`;
  yield* rowsOf(sheet, styleSheet);
  yield "</sheetData>";
  const merges = (sheet.merges ?? []).map((merged) =>
    element("mergeCell", { ref: boxAddress(merged) }),
  );
  yield countedList("mergeCells", merges);
  for (const [at, { box, formula, ink }] of (sheet.rules ?? []).entries()) {
    const rule = { type: "expression", dxfId: styleSheet.inkNumber(ink), priority: at + 1 };
    const content = element("cfRule", rule, `<formula>${escaped(formula)}</formula>`);
    yield element("conditionalFormatting", { sqref: boxAddress(box) }, content);
  }
  yield `${printingOf(sheet)}</worksheet>`;
}
