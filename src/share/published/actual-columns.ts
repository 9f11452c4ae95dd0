import { isBlank } from "../../cells";
import { rowKeysOf } from "../../edit";
import { HEADERS, type Request, type Table } from "../../read";
import type { Schedule } from "../../report";
import { ACTUAL_FIELDS, tagText, type Entry, type Tag } from "../actuals/entries";
import { newActuals, type Actual } from "../actuals/match";
import { RULED, timeWidth } from "../sheet/look";
import type { Content } from "../sheet/sheet";
import type { Column } from "./columns";

/** A row on which staff can fill in actuals. `row` is undefined once the table has lost it. */
export interface Line {
  readonly row?: number;
  readonly tag?: Tag;
  readonly actuals: readonly Content[];
}

export const LEFT_OVER = "Typed on an earlier plan, and not yet in the table";

/** Hands out the cells of actuals: what the table holds, and over that what staff have typed since. */
export class Lines {
  private readonly fields: (typeof ACTUAL_FIELDS)[number][];
  /** By row, or by key where there is none, and then by field. */
  private readonly typed = new Map<number | string, Actual[][]>();
  private readonly shown = new Set<Actual>();

  constructor(
    private readonly request: Request,
    private readonly table: Table,
    private readonly schedule: Schedule,
    entries: readonly Entry[],
  ) {
    this.fields = ACTUAL_FIELDS.slice(0, table.jobs ? 2 : 1);
    for (const actual of newActuals(request, table, entries)) {
      const owner = actual.row ?? actual.entry.tag.key;
      if (!this.typed.has(owner)) this.typed.set(owner, [[], []]);
      this.typed.get(owner)?.[ACTUAL_FIELDS.indexOf(actual.entry.field)].push(actual);
    }
  }

  /** A row that stands on two lists may have two different entries, and each list shows one. */
  private next(typed: Actual[] = [], mayRepeat: boolean): Content | undefined {
    const actual = typed.find((one) => !this.shown.has(one)) ?? (mayRepeat ? typed[0] : undefined);
    if (actual) this.shown.add(actual);
    return actual && (actual.time ?? actual.entry.typed);
  }

  lineOf(row: number, label: string): Line & { readonly row: number } {
    const { start, finish, pinned } = this.schedule.rows[row];
    if (start === null || finish === null) return { row, actuals: [] };
    const { shop } = this.schedule;
    const { hasFinished, choices = [], assignedTo = [] } = shop?.operations[row] ?? {};
    const known = hasFinished ? 2 : Number(pinned === "actual");
    const planned = choices.length > 1 ? assignedTo.map((at) => shop?.resources[at].name) : [];
    // An entry stays with the resources that it was typed for, though this plan has moved the work.
    const runsOn = this.typed.get(row)?.flat()[0]?.entry.tag.runsOn ?? planned.join("; ");
    const key = rowKeysOf(this.request, this.table).keyOf(row);
    const tag: Tag = { key, label, planned: [start, finish], known, runsOn };
    const { gridRow, columnOf } = this.table.layout;
    const actuals = this.fields.map((field, at) => {
      // Work that has only an Actual finish is given a start, which nobody has reported.
      const isHeld =
        at < known && !isBlank(this.request.table.cells[gridRow[row]][columnOf[field] ?? -1]);
      return this.next(this.typed.get(row)?.[at], true) ?? (isHeld ? tag.planned[at] : null);
    });
    return { row, tag, actuals };
  }

  /** Lines for the entries that no other line has shown. Ask last. */
  leftOver(): Line[] {
    const lines: Line[] = [];
    for (const typed of this.typed.values()) {
      const waiting = (): Actual | undefined => typed.flat().find((one) => !this.shown.has(one));
      for (let first = waiting(); first; first = waiting()) {
        const actuals = typed.map((own) => this.next(own, false) ?? null);
        lines.push({ tag: { ...first.entry.tag, known: 0 }, actuals });
      }
    }
    return lines;
  }

  /** The hidden tags, under the number of columns to fill in, and then those columns. */
  columns(time: Column<never>): Column<Line>[] {
    const shown = time.style?.format?.replace("ddd ", "") ?? "General";
    const format = this.table.scale.kind === "date" ? `[>=1]${shown};hh:mm` : shown;
    const style = { format, align: "center", fill: "FFFDF2", lineLeft: RULED.lineBelow } as const;
    return [
      { header: this.fields.length, width: 0, value: ({ tag }) => (tag ? tagText(tag) : null) },
      ...this.fields.map((field, at) => ({
        header: HEADERS[field],
        width: timeWidth(shown, 13) + 1,
        style,
        value: ({ actuals }: Line) => actuals[at] ?? null,
      })),
    ];
  }
}

/** A column of a list by table row, in a list of lines. `otherwise` is for a line with no row. */
export function byRow(column: Column<number>, otherwise?: (line: Line) => Content): Column<Line> {
  return {
    ...column,
    value: (line) =>
      line.row === undefined ? (otherwise?.(line) ?? null) : column.value(line.row),
    format: ({ row }) => (row === undefined ? undefined : column.format?.(row)),
  };
}
