import { box, isBlank, isDate } from "../../cells";
import type { Request, Table, TimeScale } from "../../read";
import { timeFormat, timeFormats } from "../../report";
import { DATE_FORMAT } from "../sheet/grid-sheet";
import { HEADER_STYLE, heightOf, RULED, timeWidth } from "../sheet/look";
import { contentOf, FONT, type Content, type Style } from "../sheet/sheet";
import type { Page } from "./page";

/** A column of a list. Items are whatever the list has a row for. */
export interface Column<Item> {
  readonly header: string | number;
  /** In characters; 0 hides it. */
  readonly width: number;
  readonly style?: Style;
  value(item: Item): Content;
  /** A number format for one cell, where the column has no single one. */
  format?(item: Item): string | undefined;
}

/** A column as wide as its longest text, within limits. Longer text wraps. */
export function textColumn<Item>(
  header: string,
  items: readonly Item[],
  value: (item: Item) => Content,
  { most = 32, least = 6, bold = false } = {},
): Column<Item> {
  const lengthOf = (content: Content): number =>
    typeof content === "number" ? Math.min(10, `${content}`.length) : `${content ?? ""}`.length;
  const longestWord = header.split(" ").reduce((all, word) => Math.max(all, word.length), 0);
  const longest = items.reduce((all, item) => Math.max(all, lengthOf(value(item))), longestWord);
  const width = Math.min(most, Math.max(least, Math.ceil(longest * 1.1) + 2));
  return { header, width, value, style: { bold, wrap: true, align: "left" } };
}

/** A column of sentences, in smaller type. */
export function proseColumn<Item>(
  header: string,
  width: number,
  value: (item: Item) => string,
): Column<Item> {
  return { header, width, value, style: { size: 9, wrap: true, indent: 1 } };
}

/** How the lists of a job plan show a date. Nobody on the floor works to the second. */
export const FLOOR_DATES = "ddd d mmm hh:mm";

/** How a list shows its times. Dates within half a year drop their year, to save the page's width. */
export function printedFormat(scale: TimeScale, times: number[], dates?: string): string {
  const format = timeFormat(scale, times);
  const isBrief = scale.kind === "date" && times.every((time) => Math.abs(time - times[0]) < 90);
  return isBrief ? (dates ?? format.replace("yyyy-mm-dd", "d mmm")) : format;
}

/** Makes columns of times that all look like the times that the list has `shown`. */
export function timeColumns<Item>(
  scale: TimeScale,
  items: readonly Item[],
  shown: number[],
  dates?: string,
): (header: string, value: (item: Item) => Content, bold?: boolean) => Column<Item> {
  return (header, value, bold = false) => {
    const times = shown.concat(items.map(value).filter((cell) => typeof cell === "number"));
    const [format, formatOf] = [printedFormat(scale, times, dates), timeFormats(scale, times)];
    return {
      header,
      // Letters are wider than digits, and a date that does not fit shows as ####.
      width: timeWidth(format) + (scale.kind !== "date" ? 0 : bold ? 4 : 2),
      value,
      style: { format, bold, align: "right" },
      format(item) {
        const time = value(item);
        return typeof time === "number" && time < 0 ? formatOf(time) : undefined;
      },
    };
  };
}

/** What a planner keeps beside the times: whatever OptD ignores, and what tells the floor the part. */
const CARRIED: readonly string[] = ["ignored", "id", "product", "family", "quantity"];

/** In characters. Any more would shrink the printed page past reading, so the rest are hidden. */
const CARRIED_WIDTH = 64;

/** The planner's own columns, such as Customer, by row of the table. Empty ones are left out. */
export function ownColumns({ table: source }: Request, { layout }: Table): Column<number>[] {
  const rows = Array.from(layout.gridRow.keys());
  let room = CARRIED_WIDTH;
  return layout.columns.flatMap(({ header, readAs }, at) => {
    const cell = (row: number) => source.cells[layout.gridRow[row]][at];
    if (!header || !CARRIED.includes(readAs) || rows.every((row) => isBlank(cell(row)))) return [];
    const format = (row: number): string | undefined => {
      if (typeof contentOf(cell(row)) !== "number") return undefined;
      const own = source.formats?.[layout.gridRow[row]]?.[at];
      return own && own !== "General" ? own : isDate(cell(row)) ? DATE_FORMAT : undefined;
    };
    const column = textColumn(header, rows, (row) => contentOf(cell(row)), { most: 22 });
    const formatted = rows.reduce((all, row) => Math.max(all, format(row)?.length ?? 0), 0);
    const width = Math.max(column.width, Math.min(20, formatted + 2));
    room -= width;
    return { ...column, width: room < 0 ? 0 : width, format };
  });
}

/** The same column in a list of other items. */
export function through<Item, Inner>(
  column: Column<Inner>,
  inner: (item: Item) => Inner,
): Column<Item> {
  return {
    ...column,
    value: (item) => column.value(inner(item)),
    format: (item) => column.format?.(inner(item)),
  };
}

/** Says which of these columns are on the sheet but out of sight. */
export function noteHidden(
  page: Page,
  own: readonly Pick<Column<never>, "header" | "width">[],
): void {
  const hidden = own.filter(({ width }) => width === 0).map(({ header }) => header);
  if (hidden.length === 0) return;
  page.line(`Hidden to fit the page: ${hidden.join(", ")}.`, { size: 9, colour: "404040" });
}

/** A list on a page: a header, then rows in one or more stretches, with other rows between them. */
export class List<Item> {
  private readonly top: number;
  /** Runs of equal number formats by column, and the styles of other rows, which go on last. */
  private readonly runs: { top: number; rows: number; format: string }[][];
  private readonly others: [number, Style][] = [];

  /** Its header ends the page's head, and `beside` goes on in that row. */
  constructor(
    private readonly page: Page,
    private readonly columns: readonly Column<Item>[],
    private readonly leastLines: number,
    beside: Content[] = [],
  ) {
    this.top = page.add([...columns.map(({ header }) => header), ...beside], 30);
    page.endHead();
    this.runs = columns.map(() => []);
  }

  /** The cells of an item's row, and the height that they need. */
  rowOf(item: Item): { cells: Content[]; height: number } {
    const cells = this.columns.map((column) => column.value(item));
    const lines = this.columns.map(({ width, style }, at) => {
      const text = cells[at];
      if (!style?.wrap || width === 0 || typeof text !== "string") return 0;
      return (text.length * 1.1 * (style.size ?? FONT.size)) / FONT.size / width;
    });
    return { cells, height: heightOf(Math.max(...lines), this.leastLines) };
  }

  add(item: Item, beside: Content[] = [], { cells, height } = this.rowOf(item)): number {
    const top = this.page.add(cells.concat(beside), height);
    this.columns.forEach((column, at) => {
      const [format, last] = [column.format?.(item), this.runs[at].at(-1)];
      if (!format) return;
      if (last?.format === format && last.top + last.rows === top) last.rows++;
      else this.runs[at].push({ top, rows: 1, format });
    });
    return top;
  }

  /** Adds a row of text, such as a heading, which runs on over the empty cells beside it. */
  between(text: string, height: number, style: Style): number {
    const row = this.page.add([text], height);
    this.others.push([row, { wrap: false, align: "left", ...style }]);
    return row;
  }

  /** Styles all that has been added. */
  close(): void {
    const { page, top, columns } = this;
    const count = page.end - top - 1;
    page.style(box(top + 1, 0, count, columns.length), RULED);
    columns.forEach(({ style }, at) => {
      if (style) page.style(box(top, at, count + 1), style);
      for (const { top, rows, format } of this.runs[at]) page.style(box(top, at, rows), { format });
    });
    page.across(top, { ...HEADER_STYLE, wrap: true, size: FONT.size, format: "General" });
    for (const [row, style] of this.others) page.across(row, style);
  }
}
