import type { StartRanges } from "../engines/paper/start-ranges";
import { valueOf, type Limit } from "../model/limits";
import { tidy } from "../model/precision";
import { cellOf } from "../read/table/locate";
import type { Table } from "../read/table/table";
import { SECONDS, spanToCell, timeToCell, wrapsUntil } from "../read/time/time-scale";
import { penaltyText, spanText, timeText } from "./words";

/** Where a limit came from, when that is not the machine table. */
export type CellOverride = (limit: Limit) => string | undefined;

/** Turns the solver's rows, times and limits back into the planner's names, units and cells. */
export class Narrator {
  constructor(
    readonly table: Table,
    readonly model: StartRanges,
    private readonly override?: CellOverride,
  ) {}

  name(row: number): string {
    return this.table.names[row];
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
    return timeText(this.table.scale, timeToCell(this.table.scale, time));
  }

  span(span: number): string {
    return spanText(this.table.scale, spanToCell(this.table.scale, tidy(this.model, span)));
  }

  penalty(penalty: number): string {
    return penaltyText(this.table.scale, penalty);
  }

  /** Undefined for the option `now`. */
  cell(limit: Limit): string | undefined {
    if (limit.field === "now") return undefined;
    return this.override?.(limit) ?? cellOf(this.table.layout, limit.field, limit.row);
  }

  cells(limits: readonly Limit[]): string[] {
    return [...new Set(limits.flatMap((limit) => this.cell(limit) ?? []))];
  }

  /** A limit's time and where it stands: `23:25 (C2)`. */
  cite(limit: Limit): string {
    return `${this.time(valueOf(this.model.problem, limit))} (${this.cell(limit) ?? "now"})`;
  }
}
