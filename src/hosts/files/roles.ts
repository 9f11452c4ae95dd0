import { isBlank, LIMITS, rangeOf, widthOf, type Source } from "../../cells";
import {
  askedKind,
  findJobLayout,
  findLayout,
  findListHeader,
  hasStartsAfter,
  headerOf,
  MOMENT_FIELDS,
  rangeColumns,
  WORK_FIELDS,
  type Field,
  type InputName,
  type Layout,
  type NamedOptions,
} from "../../read";

/** What a file or a sheet is read as. */
export interface Role {
  readonly name: "table" | InputName | "options" | "starts";
  /** The options `kind` and `columns` bear on which headers count. */
  readonly options?: NamedOptions;
}

/** What the columns of a grid hold, as far as reading a file depends on it. */
export interface Outline {
  /** -1 where none was recognised. */
  headerRow: number;
  /** Every column that the reader will use. */
  used: number[];
  /** Those that hold amounts and times, and not names or lists. */
  quantities: number[];
  /** Those that hold moments rather than lengths of time. */
  moments: number[];
  /** Those in which a value merged down several rows counts for each. */
  spread: number[];
}

const QUANTITY_FIELDS: readonly Field[] = [
  ...MOMENT_FIELDS,
  ...WORK_FIELDS,
  ...(["earlyWeight", "lateWeight", "quantity", "maxWait"] as const),
];
/** An order's name is often merged down its steps. */
const SHARED_FIELDS: readonly Field[] = ["order", "product", "family", "runsOn"];

export function mostRows({ name }: Role): number {
  return name === "links" ? LIMITS.links : LIMITS.rows;
}

/** A table's layout, as a machine table where it can be one and nothing says otherwise. */
export function layoutOf(
  source: Source,
  options: NamedOptions = {},
): { layout?: Layout; isJobs: boolean } {
  const kind = askedKind({ table: source, options });
  const machines = kind === "jobs" ? undefined : findLayout(source);
  const isMachines =
    options.columns === undefined &&
    (kind === "machines" ||
      (machines?.columnOf.duration !== undefined && !hasStartsAfter(machines)));
  const jobs = isMachines ? undefined : findJobLayout(source, options);
  return { layout: jobs ?? machines, isJobs: jobs !== undefined };
}

function tableOutline({ headerRow = -1, columnOf = {} }: Partial<Layout> = {}): Outline {
  const of = (fields: readonly Field[]): number[] => fields.flatMap((at) => columnOf[at] ?? []);
  const quantities = of(QUANTITY_FIELDS);
  const spread = [...quantities, ...of(SHARED_FIELDS)];
  return {
    headerRow,
    used: Object.values(columnOf),
    quantities,
    moments: of(MOMENT_FIELDS),
    spread,
  };
}

export function outlineOf(source: Source, { name, options }: Role): Outline {
  if (name === "table") return tableOutline(layoutOf(source, options).layout);
  if (name === "routings") return tableOutline(findJobLayout(source, options));
  const list = name === "links" ? findListHeader(rangeOf(source, name)) : undefined;
  if (list) {
    const { from, to, lag } = list.columnOf;
    const quantities = lag < 0 ? [] : [lag];
    const used = [from, to, ...quantities];
    return { headerRow: list.row, used, quantities, moments: [], spread: used };
  }
  const isValues = name === "options" || name === "starts";
  const columns = isValues || name === "links" ? undefined : rangeColumns(source, name);
  if (columns) return { ...columns, spread: columns.used };
  const used = Array.from({ length: widthOf(source.cells) }, (_, column) => column);
  // Options and starts have their names in the first column, unless it is the only one.
  const hasNames = source.cells.some((row) => row.slice(1).some((cell) => !isBlank(cell)));
  const start =
    name === "starts"
      ? (source.cells[0] ?? []).findIndex((cell) => headerOf(cell).key === "start")
      : -1;
  const values = start >= 0 ? [start] : isValues ? used.slice(hasNames ? 1 : 0) : [];
  return { headerRow: -1, used, quantities: values, moments: values, spread: [] };
}

export function isMachineTable(source: Source): boolean {
  return findLayout(source)?.columnOf.duration !== undefined;
}

export function hasWork(layout: Layout | undefined): boolean {
  return WORK_FIELDS.some((field) => layout?.columnOf[field] !== undefined);
}

export function isLinksList(source: Source): boolean {
  return outlineOf(source, { name: "links" }).headerRow >= 0;
}
