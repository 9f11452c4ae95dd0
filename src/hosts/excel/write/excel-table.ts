import { addressOf, areaReference, type Area } from "../../../cells";
import { rangeOf } from "../range-of";
import { fieldHeaded } from "./header-help";
import { alignNumbers } from "./looks";
import { LONGEST_TEXT } from "./results";
import { writeCells, type NewCell } from "./write-cells";

/** Cells to write, header row first, and number formats in their shape. */
export interface NewGrid {
  readonly cells: readonly (readonly NewCell[])[];
  readonly formats: readonly (readonly string[])[];
}

export interface NewExcelTable {
  readonly sheet: string;
  readonly name: string;
  help(header: string): string | undefined;
  readonly hasUniqueNames?: boolean;
}

const BLANK_ROWS = 8;

const LISTS = ["Waits for", "Starts after", "Runs on"];

const NAMES = ["Machine", "Operation", "Order", "Product", "Resource", "Group", "Reason"];

/** Headers over blank rows. Names and lists are text, so that Excel leaves `007` and `1-3` alone. */
export function blankGrid(headers: readonly string[]): NewGrid {
  const formats = headers.map((header) =>
    [...LISTS, ...NAMES].includes(header) ? "@" : "General",
  );
  const rows = <T>(row: T): T[] => new Array<T>(BLANK_ROWS).fill(row);
  return {
    cells: [headers, ...rows(headers.map(() => null))],
    formats: [headers.map(() => "General"), ...rows(formats)],
  };
}

/** Queues an Excel table at A1, with help on its headers. */
export async function writeExcelTable(
  context: Excel.RequestContext,
  { sheet, name, help, hasUniqueNames }: NewExcelTable,
  { cells, formats }: NewGrid,
): Promise<Area> {
  const area = { sheet, top: 0, left: 0, rows: cells.length, columns: cells[0].length };
  await writeCells(context, area, cells, formats);
  const excelTable = context.workbook.tables.add(rangeOf(context, area), true);
  excelTable.name = name;
  excelTable.style = "TableStyleMedium7";
  cells[0].map(String).forEach((header, left) => {
    const column = { ...area, left, columns: 1 };
    const lengthAt = (row: number): number => {
      const cell = cells[row][left];
      if (typeof cell === "string") return Math.min(cell.length, LONGEST_TEXT);
      return formats[row][left].includes(":") ? formats[row][left].length : 0;
    };
    const longest = cells.reduce((most, _, row) => Math.max(most, lengthAt(row)), 8);
    const top = rangeOf(context, { ...column, rows: 1 });
    // Wide enough for the header beside its filter button.
    top.format.columnWidth = Math.max(27 + 5.2 * longest, LISTS.includes(header) ? 130 : 0);
    top.format.font.bold = true;
    const isText = formats[1][left] === "@" || typeof cells[1][left] === "string";
    if (!isText) alignNumbers(context, column, true);
    const message = help(header);
    // Excel takes a title of up to 32 characters.
    if (message)
      top.dataValidation.prompt = { showPrompt: true, title: header.slice(0, 32), message };
    const field = fieldHeaded(header);
    if (field === "duration" || (field === "machine" && hasUniqueNames)) {
      validate(context, field, { ...column, top: 1, rows: area.rows - 1 });
    }
  });
  return area;
}

/** Times may be text such as `90 min`, so only what is certain to be wrong is turned away. */
function validate(
  context: Excel.RequestContext,
  field: "machine" | "duration",
  column: Area,
): void {
  const cell = addressOf({ top: column.top, left: column.left }, 0, 0);
  const all = areaReference(column, column.sheet);
  const [title, formula, message] = {
    machine: [
      "Machine",
      `=SUMPRODUCT(--(${all}=${cell}))<=1`,
      "Another row already has this name.",
    ],
    duration: ["Duration", `=OR(ISTEXT(${cell}),${cell}>=0)`, "A duration cannot be negative."],
  }[field];
  const { dataValidation } = rangeOf(context, column);
  dataValidation.rule = { custom: { formula } };
  dataValidation.errorAlert = { showAlert: true, style: "Stop", title, message };
}
