import { box, type Box } from "../../cells";
import { ALARM, heightOf, WARNING } from "../sheet/look";
import {
  pageHeightOf,
  quoted,
  type Content,
  type Rule,
  type Sheet,
  type Style,
  type Styled,
} from "../sheet/sheet";
import { UNCHANGED } from "./banner";

/** What stands at the top of each sheet of one publication. */
export interface Head {
  readonly title: string;
  readonly summary: string;
  readonly banner: Content;
  readonly warnings: readonly string[];
}

export const BANNER_ROW = 2;

/** The head stays in view and is printed on every page, so it must leave room for the plan. */
const MOST_WARNING_ROWS = 4;

/** Excel's limit. */
const MOST_PAGE_BREAKS = 1_026;

const sumOf = (sizes: readonly number[]): number => sizes.reduce((sum, size) => sum + size, 0);

/** A published sheet, built row by row under its head. */
export class Page {
  private readonly rows: Content[][] = [];
  private readonly heights: number[] = [];
  private readonly styles: Styled[] = [];
  readonly rules: Rule[] = [];
  readonly merges: Box[] = [];
  /** The rows that begin a printed page. */
  private readonly pageBreaks: number[] = [];
  /** In characters. */
  private readonly width: number;
  /** The rows that stay in view, and are printed on every page. */
  private headRows = 0;

  constructor(
    head: Head,
    private readonly widths: readonly number[],
  ) {
    this.width = sumOf(widths);
    this.style(box(this.add([head.title], 26), 0), { size: 18, bold: true });
    this.line(head.summary, { colour: "404040" });
    const banner = this.across(this.add([head.banner], 22), { fill: "F2F2F2", indent: 1 });
    this.merges.push(banner);
    const formula = `$A$${BANNER_ROW + 1}<>${quoted(UNCHANGED)}`;
    this.rules.push({ box: banner, formula, ink: ALARM });
    const warnings = head.warnings.map((warning) => `Warning: ${warning}`);
    const last = warnings.splice(MOST_WARNING_ROWS - 1).join(" ");
    for (const warning of last ? [...warnings, last] : warnings) this.line(warning, WARNING);
  }

  /** The next row to be added. */
  get end(): number {
    return this.rows.length;
  }

  /** All rows so far are the head. */
  endHead(): number {
    return (this.headRows = this.end);
  }

  /** The points that a printed page has below its head. */
  get room(): number {
    return pageHeightOf(this.widths) - sumOf(this.heights.slice(0, this.headRows));
  }

  /** Whether so many points more fit on the printed page. Its first two rows always do. */
  hasRoom(height: number): boolean {
    const top = this.pageBreaks.at(-1) ?? this.headRows;
    return this.end <= top + 1 || sumOf(this.heights.slice(top)) + height <= this.room;
  }

  /** The next row begins a printed page. */
  breakPage(): void {
    if (this.end > this.headRows) this.pageBreaks.push(this.end);
  }

  add(cells: Content[], height: number): number {
    this.heights.push(height);
    return this.rows.push(cells) - 1;
  }

  style(where: Box, style: Style): void {
    this.styles.push({ box: where, style });
  }

  across(row: number, style: Style): Box {
    const whole = box(row, 0, 1, this.widths.length);
    this.style(whole, style);
    return whole;
  }

  /** Adds text that runs across the page, and wraps. */
  line(text: string, style: Style = {}): void {
    const row = this.add([text.slice(0, 4_000)], heightOf(text.length / (this.width - 4), 1));
    this.merges.push(this.across(row, { ...style, wrap: true }));
  }

  sheet(name: string, columnsInView = 1): Sheet {
    const { rows, heights, styles, rules, merges, widths, headRows, pageBreaks } = this;
    return {
      ...{ name, rows, heights, styles, rules, merges, widths },
      frozen: { rows: headRows, columns: columnsInView },
      printedHeaderRows: headRows,
      pageBreaks: pageBreaks.length > 0 ? pageBreaks.slice(0, MOST_PAGE_BREAKS) : undefined,
      hideGridlines: true,
    };
  }
}
