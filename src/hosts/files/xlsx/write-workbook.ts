import { strFromU8, unzipSync } from "fflate";
import type { Cell, CellStyle, NamedRange, WriteSheet } from "hucre";
import { writeXlsx } from "hucre/xlsx";
import { sheetPrefix } from "../../../cells/address";
import { boxAddress } from "../../../cells/area";
import {
  FONT,
  isFormula,
  PAGE_FOOTER,
  PAGE_MARGIN,
  type Content,
  type Ink,
  type Sheet,
  type Style,
} from "../../../share/sheet/sheet";

const CREATOR = "OptD";

/** Functions newer than Excel 2007 carry a prefix in files. Quoted text and names are passed over. */
const NEWER_FUNCTION = /("[^"]*"|'[^']*')|\b(?=(?:MINIFS|MAXIFS|UNICHAR)\()/g;

/** Files write a control character as `_x000D_`, so text that looks like that needs escaping. */
function fileText(text: string): string {
  return text.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
}

function fileCell(content: Content | undefined): Partial<Cell> {
  if (isFormula(content)) {
    const { formula, value } = content;
    return {
      formula: formula.replace(NEWER_FUNCTION, (_, text?: string) => text ?? "_xlfn."),
      formulaResult: typeof value === "string" ? fileText(value) : value,
    };
  }
  if (typeof content === "object" && content !== null) return { value: content.error };
  if (typeof content !== "string") return { value: content };
  const text = fileText(content);
  // hucre would write the text "#N/A" as an error, but leaves rich text alone.
  return text.startsWith("#") ? { richText: [{ text }] } : { value: text || null };
}

function fileInk({ colour, fill, bold }: Ink): CellStyle {
  const rgb = { rgb: fill };
  return {
    font: colour || bold ? { bold, color: colour ? { rgb: colour } : undefined } : undefined,
    // A cell takes a solid fill from fgColor, and a conditional format from bgColor.
    fill: fill ? { type: "pattern", pattern: "solid", fgColor: rgb, bgColor: rgb } : undefined,
  };
}

function fileStyle(style: Style): CellStyle {
  const { font, fill } = fileInk(style);
  const line = (rgb?: string) => (rgb ? { style: "thin" as const, color: { rgb } } : undefined);
  return {
    font: { ...font, name: FONT.name, size: style.size ?? FONT.size },
    fill,
    numFmt: style.format === "General" ? undefined : style.format,
    alignment: {
      horizontal: style.indent ? "left" : style.align,
      indent: style.indent,
      vertical: "center",
      wrapText: style.wrap,
    },
    border: { bottom: line(style.lineBelow), left: line(style.lineLeft) },
  };
}

/** Each cell's style. Cells under the same boxes share one object, which keeps big sheets small. */
function layStyles(sheet: Sheet): (Style | undefined)[][] {
  const laid: (Style | undefined)[][] = [];
  for (const { box, style } of sheet.styles ?? []) {
    const merged = new Map<Style | undefined, Style>();
    for (let row = box.top; row < box.top + box.rows; row++) {
      const line = (laid[row] ??= []);
      for (let column = box.left; column < box.left + box.columns; column++) {
        const under = line[column];
        if (!merged.has(under)) merged.set(under, { ...under, ...style });
        line[column] = merged.get(under);
      }
    }
  }
  return laid;
}

function fileCells(sheet: Sheet): Map<string, Partial<Cell>> {
  const laid = layStyles(sheet);
  const converted = new Map<Style, CellStyle>();
  const cells = new Map<string, Partial<Cell>>();
  for (let row = 0; row < Math.max(sheet.rows.length, laid.length); row++) {
    const contents = sheet.rows[row] ?? [];
    const styles = laid[row] ?? [];
    for (let column = 0; column < Math.max(contents.length, styles.length); column++) {
      const style = styles[column];
      if (!style && (contents[column] ?? null) === null) continue;
      if (style && !converted.has(style)) converted.set(style, fileStyle(style));
      const cell = fileCell(contents[column]);
      cell.style = style && converted.get(style);
      cells.set(`${row},${column}`, cell);
    }
  }
  return cells;
}

const PRINTED: Partial<WriteSheet> = {
  pageSetup: {
    orientation: "landscape",
    fitToPage: true,
    fitToWidth: 1,
    fitToHeight: 0,
    margins: { left: PAGE_MARGIN, right: PAGE_MARGIN, top: PAGE_MARGIN },
  },
  headerFooter: { oddFooter: `&C${PAGE_FOOTER}` },
};

function fileSheet(sheet: Sheet): WriteSheet {
  return {
    name: sheet.name,
    hidden: sheet.hidden,
    cells: fileCells(sheet),
    columns: sheet.widths?.map((width) => (width === 0 ? { hidden: true, width: 9 } : { width })),
    rowDefs: new Map(sheet.heights?.map((height, row) => [row, { height }])),
    merges: sheet.merges?.map(({ top, left, rows, columns }) => ({
      startRow: top,
      startCol: left,
      endRow: top + rows - 1,
      endCol: left + columns - 1,
    })),
    conditionalRules: sheet.rules?.map((rule, index) => ({
      type: "expression",
      priority: index + 1,
      range: boxAddress(rule.box),
      formula: rule.formula,
      style: fileInk(rule.ink),
    })),
    freezePane: sheet.frozen,
    view: { showGridLines: !sheet.hideGridlines },
    ...(sheet.printedHeaderRows ? PRINTED : {}),
  };
}

/** hucre's own `printTitlesRow` does not quote a sheet's name. */
function printTitles({ name, printedHeaderRows }: Sheet): NamedRange[] {
  if (!printedHeaderRows) return [];
  const range = `${sheetPrefix(name)}$1:$${printedHeaderRows}`;
  return [{ name: "_xlnm.Print_Titles", range, scope: name }];
}

/** The bytes of a new .xlsx file, which opens on the first of the sheets. */
export function writeWorkbook(sheets: readonly Sheet[]): Promise<Uint8Array> {
  return writeXlsx({
    sheets: sheets.map(fileSheet),
    namedRanges: sheets.flatMap(printTitles),
    defaultFont: FONT,
    properties: { creator: CREATOR },
  });
}

/**
 * Whether `writeWorkbook` made this file and a spreadsheet has saved it since. Saving keeps the
 * file's creator, but puts the spreadsheet's own name as its application.
 */
export function wasSavedSince(bytes: Uint8Array): boolean {
  try {
    const parts = unzipSync(bytes, {
      filter: ({ name, originalSize }) => name.startsWith("docProps/") && originalSize < 1e6,
    });
    const [core, app] = ["core", "app"].map((part) =>
      strFromU8(parts[`docProps/${part}.xml`] ?? new Uint8Array()),
    );
    return core.includes(`>${CREATOR}</dc:creator>`) && !app.includes("<Application>hucre<");
  } catch {
    return false;
  }
}
