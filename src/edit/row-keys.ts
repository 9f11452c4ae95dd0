import { addTo, isBlank, nameKey, shown, textOf } from "../cells";
import type { Column, Field, Request, Table } from "../read";
import { EditRefused } from "./request";
import { countBelow } from "./sets";

/**
 * Which row is meant, wherever a sort or a deletion has moved it. It is text, so it can be stored:
 * a JSON list of as many of a row's traits as told it from every other row.
 */
export type RowKey = string;

/** Work on a row writes these columns, so they count only where nothing else tells rows apart. */
const WRITTEN: readonly Column["readAs"][] = [
  ...(["waitsFor", "startsAfter", "runsOn", "fixedOn", "fixedStart"] as const),
  ...(["actualStart", "actualFinish", "ignored"] as const),
];

/** A row's traits, in the order in which a key takes them on. */
enum Trait {
  labels,
  inputs,
  otherCells,
  placeAmongTwins,
}

/** Knows a table's rows by what they are. Take a key when a form opens, and find it to write. */
export class RowKeys {
  /** The rows that share each key so far, by the text of their next trait. */
  private readonly groups = new Map<string, Map<string, number[]>>();

  constructor(
    private readonly request: Request,
    private readonly table: Table,
  ) {}

  get count(): number {
    return this.table.names.length;
  }

  keyOf(row: number): RowKey {
    const traits: string[] = [];
    let rows: readonly number[] | undefined;
    // A row with no label is known by its cells, even while it is the only one.
    while (rows?.length !== 1 || (traits.length === 1 && !this.hasLabel(row))) {
      const trait = this.traitOf(row, traits.length, rows);
      rows = this.split(traits, rows).get(trait);
      traits.push(trait);
    }
    return JSON.stringify(traits);
  }

  /** Undefined if the row has gone, or if another can no longer be told from it. */
  rowOf(key: RowKey): number | undefined {
    const traits = traitsIn(key);
    let rows: readonly number[] | undefined;
    for (const [at, trait] of traits.entries()) {
      rows = this.split(traits.slice(0, at), rows).get(trait);
      if (!rows) return undefined;
    }
    return rows?.length === 1 ? rows[0] : undefined;
  }

  /** As `rowOf`, for a write that must not go on without its row. `name` is for the message. */
  find(key: RowKey, name = "That row"): number {
    const row = this.rowOf(key);
    if (row !== undefined) return row;
    throw new EditRefused(
      `${name} has been removed or changed in the sheet, so nothing was written.`,
    );
  }

  private split(traits: readonly string[], rows?: readonly number[]): Map<string, number[]> {
    const key = JSON.stringify(traits);
    let groups = this.groups.get(key);
    if (groups) return groups;
    this.groups.set(key, (groups = new Map()));
    for (const row of rows ?? this.table.names.keys()) {
      const trait = this.traitOf(row, traits.length, rows);
      addTo(groups, trait, row);
    }
    return groups;
  }

  private traitOf(row: number, trait: Trait, twins: readonly number[] = []): string {
    if (trait === Trait.labels) return this.labelsOf(row).join("\t").trimEnd();
    if (trait === Trait.placeAmongTwins) return `${countBelow(twins, row) + 1}/${twins.length}`;
    const { gridRow, columns } = this.table.layout;
    const cells = this.request.table.cells[gridRow[row]];
    const counts = ({ readAs }: Column): boolean =>
      readAs !== "result" && WRITTEN.includes(readAs) === (trait === Trait.otherCells);
    const texts = columns.flatMap((column, at) =>
      counts(column) && !isBlank(cells[at])
        ? `${column.readAs}=${textOf(cells[at]) ?? shown(cells[at])}`
        : [],
    );
    return texts.sort().join("\t");
  }

  /** A machine's name is its own. An operation's may repeat, so its ID, step and order count too. */
  private labelsOf(row: number): string[] {
    const { layout, jobs, names } = this.table;
    const text = (field: Field): string =>
      textOf(this.request.table.cells[layout.gridRow[row]][layout.columnOf[field] ?? -1]) ?? "";
    const [name, id] = [jobs?.routings ? names[row] : text("machine"), text("id") || text("wbs")];
    if (!jobs) return [name, name ? "" : id].map(nameKey);
    // An order may be written once for all its rows. One that has routings may be called by its row.
    const order = jobs.routings ? text("order") : (jobs.orders[jobs.orderOf[row]] ?? "");
    return [name, id, jobs.steps[row], order].map(nameKey);
  }

  private hasLabel(row: number): boolean {
    return this.labelsOf(row).slice(0, 3).some(Boolean);
  }
}

/** No traits for text that is no key, such as a stored one that was typed over. */
function traitsIn(key: RowKey): string[] {
  try {
    const traits: unknown = JSON.parse(key);
    return Array.isArray(traits) && traits.length <= Trait.placeAmongTwins + 1 ? traits : [];
  } catch {
    return [];
  }
}

const known = new WeakMap<Table, RowKeys>();

/** The keys of a table that was read from this request. */
export function rowKeysOf(request: Request, table: Table): RowKeys {
  let keys = known.get(table);
  if (!keys) known.set(table, (keys = new RowKeys(request, table)));
  return keys;
}
