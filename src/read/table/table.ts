import type { Cell, Finding, Note, Place, Source } from "../../cells/grid";
import type { Links, Precedences } from "../../model/links";
import type { Goal, Problem, TableKind } from "../../model/problem";
import type { InputRanges } from "../inputs";
import type { TimeScale, Unit } from "../time/time-scale";
import type { Field } from "./fields";

export type OptionName =
  "goal" | "step" | "time" | "unit" | "dayStarts" | "now" | "format" | "dateOrder" | "timeLimit";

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

/** Where the parts of a machine table lie in its grid. Rows and columns count from 0. */
export interface Layout {
  readonly place: Place;
  readonly headerRow: number;
  /** An entry for each column of the grid. */
  readonly columns: readonly Column[];
  readonly columnOf: Readonly<Partial<Record<Field, number>>>;
  /** The grid row of each table row. Blank and totals rows have none. */
  readonly gridRow: Int32Array;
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
    }
  | { readonly kind: "matrix"; readonly nameColumn: number }
);

/** The names and cells behind the numbers of a job table's problem. */
export interface JobDetails {
  /** As the problem numbers them. */
  readonly orders: readonly string[];
  readonly resources: readonly string[];
  readonly families: readonly string[];
  /** By row, as written; "" for none. */
  readonly steps: readonly string[];
  /** Every link within the cycle that could be read. */
  readonly precedences: Precedences;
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
  /** Every link that could be read, from Waits for and `links` together. Lags are solver's times. */
  readonly links: Links;
  readonly scale: TimeScale;
  readonly settings: Settings;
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
