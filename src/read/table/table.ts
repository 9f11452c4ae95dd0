import type { Cell, Finding, Note, Place, Source } from "../../cells";
import type { Goal, Links, Precedences, Problem, TableKind } from "../../model";
import type { InputRanges } from "../inputs";
import type { TimeScale, Unit } from "../time/time-scale";
import type { Field } from "./fields";

export type OptionName =
  | "goal"
  | "step"
  | "time"
  | "unit"
  | "dayStarts"
  | "now"
  | "format"
  | "dateOrder"
  | "timeLimit"
  | "kind"
  | "effort"
  | "dueAt"
  | "every"
  | "equalSteps"
  | "daysPerWeek"
  | "columns";

/** Options by name, as a program or a flag gives them. They are checked like any other cell. */
export type NamedOptions = Partial<Record<OptionName, Cell>>;

/** Everything that a plan is made from. Plain data, so that it can be sent to a worker. */
export interface Request extends InputRanges {
  readonly table: Source;
  /** Text such as `goal=total; step=5 min` in one cell, or two columns of names and values. */
  readonly optionCells?: Source;
  /** These win over `optionCells`. */
  readonly options?: NamedOptions;
}

/** The options that matter after reading; the rest end up in the problem and the time scale. */
export interface Settings {
  readonly goal: Goal;
  readonly format: "auto" | "plain";
  /** Seconds, where they are given. */
  readonly timeLimit?: number;
  readonly effort: number;
}

/** How one column of the grid was read. */
export interface Column {
  readonly header: string;
  readonly readAs: Field | "result" | "ignored";
  /** The unit that the header names. */
  readonly unit?: Unit;
}

/** Where the parts of a table lie in its grid. Rows and columns count from 0. */
export interface Layout {
  readonly place: Place;
  readonly headerRow: number;
  /** An entry for each column of the grid. */
  readonly columns: readonly Column[];
  readonly columnOf: Readonly<Partial<Record<Field, number>>>;
  /** The grid row of each table row. Blank, totals and summary rows have none. */
  readonly gridRow: Int32Array;
  /** Grid rows that are further ways to run a table row, and that row for each. */
  readonly choices?: { readonly gridRow: Int32Array; readonly owner: Int32Array };
  /** How many rows the grid has, title and blank rows included. */
  readonly height: number;
}

/** Where the parts of a `links` range lie in its grid. */
export type LinksLayout = {
  readonly place: Place;
  readonly headerRow: number;
  /** By grid row, the table row that waits; -1 where it names none. */
  readonly waiterAt: Int32Array;
  /** The table row waited for, by grid row in a list and by grid column in a matrix; or -1. */
  readonly feederAt: Int32Array;
} & (
  | {
      readonly kind: "list";
      readonly fromColumn: number;
      readonly toColumn: number;
      readonly lagColumn?: number;
      readonly lagUnit?: Unit;
      readonly typeColumn?: number;
    }
  | { readonly kind: "matrix"; readonly nameColumn: number }
);

export const LINK_ORIGINS = ["step", "table", "routings", "links"] as const;

/** The names and cells behind the numbers of a job table's problem. */
export interface JobDetails {
  /** As the problem numbers them. */
  readonly orders: readonly string[];
  readonly resources: readonly string[];
  readonly families: readonly string[];
  /** By row, the number of its order; -1 for none. */
  readonly orderOf: Int32Array;
  /** By row, as written; "" for none. */
  readonly steps: readonly string[];
  /** By row, the row whose cell gives its Window end: another, where an order's Due is written once. */
  readonly dueRow: Int32Array;
  /**
   * Where orders were expanded, the routings' columns and each row's step among them. The table's own
   * layout then has each row's order, so its `gridRow` repeats.
   */
  readonly routings?: Layout;
  /** Every link within the cycle that could be read. */
  readonly precedences: Precedences;
  /** Those that Starts after and the `links` range give, and those that Order and Step give. */
  readonly written: Precedences;
  readonly stepLinks: Links;
  /** By link of `precedences`: what gives it (an index into `LINK_ORIGINS`), and where in its grid. */
  readonly linkOrigin: Uint8Array;
  readonly linkGridRow: Int32Array;
  readonly linkColumn: Int32Array;
  /** For a row that Fixed on narrows: the resources of each way that its Runs on offers. */
  readonly offered: Readonly<Record<number, number[][]>>;
  /** No window is given anywhere, so every order is due at the plan's start. */
  readonly isDueAtStart: boolean;
  /** Breakdowns and holidays, in the solver's time. `resource` is -1 for the whole plant. */
  readonly downtime: readonly { resource: number; from: number; to: number; reason: string }[];
}

/** What was understood of a table. Plain data; it exists even when some cells are at fault. */
export interface Table {
  readonly kind: TableKind;
  /** Present in a job table. */
  readonly jobs?: JobDetails;
  readonly layout: Layout;
  readonly linksLayout?: LinksLayout;
  /** By row, as written; its ID or position where the name is blank. */
  readonly names: readonly string[];
  /** By row, where the table has an ID column; a blank one is its position. */
  readonly ids?: readonly string[];
  /** Every link that could be read, from Waits for and, in a machine table, `links`. Lags are solver's times. */
  readonly links: Links;
  readonly scale: TimeScale;
  readonly settings: Settings;
  /** The option `now` as a cell would hold a start. */
  readonly now?: number;
  /** By column of dates with no time of day, the seconds after midnight at which they were read. */
  readonly dueAt?: { readonly windowEnd?: number; readonly finishBy?: number };
  /** As given, or as worked out from dates written as text. */
  readonly dateOrder?: "dmy" | "mdy";
  /** For clock times, a serial well past every start and next start that the table can have. */
  readonly clockEnd?: number;
  /** One of the notes: a formula, which sees no formats, would read this table differently. */
  readonly formulaCaveat?: Finding;
}

export type Reading =
  | {
      readonly ok: true;
      readonly table: Table;
      readonly problem: Problem;
      readonly notes: Note[];
    }
  | {
      readonly ok: false;
      readonly table?: Table;
      readonly faults: Finding[];
      readonly notes: Note[];
    };
