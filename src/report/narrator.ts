import { listed } from "../cells";
import { isPremature, tidy, valueOf, type Limit, type Pricing, type Problem } from "../model";
import {
  locate,
  locateLink,
  SECONDS,
  spanToCell,
  timeToCell,
  wrapsUntil,
  type Field,
  type Table,
} from "../read";
import { penaltyText, spanText, timeText } from "./words";

/** Where a limit came from, when that is not the machine table. */
export type CellOverride = (limit: Limit) => string | undefined;

/** A name that is a number would be taken for a time, so it gets a title. */
function titled(title: string, name: string, lead = name): string {
  return /^[\d.,]+$/.test(lead) ? `${title} ${name}` : name;
}

/** Turns the solver's rows, times and limits back into the planner's names, units and cells. */
export class Narrator<Model extends Pricing = Pricing> {
  constructor(
    readonly table: Table,
    /** The problem that was solved. */
    readonly model: Model,
    /** The problem as the cells have it, before facts eased any limit. */
    readonly written: Problem = model.problem,
    private readonly override?: CellOverride,
    private readonly wordTime = timeText,
  ) {}

  /** The same, with its times in other words. */
  withTimes(wordTime: typeof timeText): Narrator<Model> {
    return new Narrator(this.table, this.model, this.written, this.override, wordTime);
  }

  /** What a sentence calls a row. Names repeat across orders, so there the order comes first. */
  name(row: number): string {
    const { names, jobs } = this.table;
    const order = jobs?.orders[this.written.order[row]];
    if (order === undefined) return titled(jobs ? "Operation" : "Machine", names[row]);
    const isWhole =
      names[row].startsWith(`${order} `) || (order.length > 2 && names[row].includes(order));
    return isWhole
      ? titled("Order", names[row], order)
      : `${titled("Order", order)} ${titled("step", names[row])}`;
  }

  /** The first few of some rows, and how many more there are. */
  names(rows: readonly number[]): string {
    return listed(rows.map((row, at) => (at < 5 ? this.name(row) : "")));
  }

  /** What a sentence calls a row's order, or the row if it has none. */
  order(row: number): string {
    const order = this.table.jobs?.orders[this.written.order[row]];
    return order === undefined ? this.name(row) : titled("Order", order);
  }

  resource(resource: number): string {
    return titled("Machine", this.table.jobs?.resources[resource] ?? "");
  }

  /** A time as a cell holds it; null where there is none or it is unlimited. */
  value(time: number): number | null {
    return Number.isFinite(time) ? timeToCell(this.table.scale, time) : null;
  }

  /** A time as the planner would type it: on a night shift, 00:13 and not 24:13. */
  typed(time: number): number {
    const { scale } = this.table;
    const exact = tidy(this.model, time);
    const isWrapped = exact >= SECONDS.d && exact < SECONDS.d + wrapsUntil(scale);
    return timeToCell(scale, isWrapped ? exact - SECONDS.d : exact);
  }

  /** A length of time in the unit of penalties. */
  amount(span: number): number {
    return tidy(this.model, span) / this.model.problem.penaltyUnit;
  }

  time(time: number): string {
    return this.wordTime(this.table.scale, timeToCell(this.table.scale, time));
  }

  /** An exact one can be typed back into a cell or an option. */
  span(span: number, isExact = false): string {
    if (isExact) return `${this.amount(span)} ${this.table.scale.unit ?? ""}`.trim();
    return spanText(this.table.scale, spanToCell(this.table.scale, tidy(this.model, span)));
  }

  penalty(penalty: number): string {
    return penaltyText(this.table.scale, penalty);
  }

  cellOf(field: Field, row: number): string | undefined {
    return locate(this.table, field, row);
  }

  linkCell(link: number): string | undefined {
    return locateLink(this.table, link);
  }

  /** Undefined for the option `now`. */
  cell(limit: Limit): string | undefined {
    const { field, row } = limit;
    if (field === "now") return undefined;
    const isActual = field === "fixedStart" && isPremature(this.written, row);
    return this.override?.(limit) ?? this.cellOf(isActual ? "actualStart" : field, row);
  }

  /** ` (C2)`, or nothing. */
  aside(cell: string | undefined): string {
    return cell === undefined ? "" : ` (${cell})`;
  }

  cells(limits: readonly Limit[]): string[] {
    return [...new Set(limits.flatMap((limit) => this.cell(limit) ?? []))];
  }

  /** A limit's time and where it stands: `23:25 (C2)`. */
  cite(limit: Limit, problem = this.model.problem): string {
    const place = limit.field === "now" ? "now" : this.cell(limit);
    return `${this.time(valueOf(problem, limit))}${this.aside(place)}`;
  }
}
