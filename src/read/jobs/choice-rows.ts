// Routings often give a row to each machine that could do a step. One such row stands for the operation.
import { addressAt, addTo, cellAt, Findings, isBlank, nameKey } from "../../cells";
import { WORK_FIELDS, type Field } from "../table/fields";
import {
  columnFor,
  gridRowsWithChoices,
  spotOf,
  type LaidOut,
  type TableCells,
} from "../table/locate";
import type { Layout } from "../table/table";
import { readOrders, readTexts, type Orders } from "./orders";
import type { Outline } from "./outline";

/** Each choice has its own of these. They share the other columns. */
const OF_EACH_CHOICE: readonly Field[] = [
  ...WORK_FIELDS,
  "id",
  "wbs",
  "machine",
  "order",
  "step",
  "runsOn",
  "quantity",
  "piecesPerCycle",
  "unit",
  "setupUnit",
];

export const AS_CHOICE = "If they are ways to do one step, set equalSteps=choice.";

/** The sets of rows that have one order and one step or, with no step, one name. */
function equalRows({ orderOf, steps, sequences }: Orders, names: readonly string[]): number[][] {
  const byName = new Map<string, number[]>();
  names.forEach((name, row) => {
    if (name === "" || steps[row] !== "") return;
    const key = `${orderOf[row]} ${nameKey(name)}`;
    addTo(byName, key, row);
  });
  return [...sequences.flat(), ...byName.values()].flatMap((rows) =>
    rows.length > 1 ? [[...rows]] : [],
  );
}

/** Warns where nothing but the machine tells two rows of one step apart. */
export function warnOfEqualSteps(sheet: TableCells, orders: Orders): void {
  const stages = orders.sequences.flatMap((own) => own.filter((rows) => rows.length > 1));
  if (stages.length === 0 || !columnFor(sheet, "runsOn")) return;
  const names = readTexts({ ...sheet, findings: new Findings() }, "machine");
  const nameOf = (row: number): string => nameKey(names[row] ?? "");
  const stage = stages.find((rows) => nameOf(rows[0]) === nameOf(rows[1]));
  if (!stage) return;
  const spots = stage.slice(0, 2).map((row) => spotOf(sheet, "step", row));
  sheet.findings.warn(
    `Rows with equal steps, as in ${spots.map(addressAt).join(" and ")}, are all run, side by side. ${AS_CHOICE}`,
    spots,
    { name: "equalSteps", value: "choice", label: "Run one of them" },
  );
}

function sharedFields({ layout, routings }: TableCells): Field[] {
  const fields = Object.keys({ ...layout.columnOf, ...routings?.layout.columnOf }) as Field[];
  return fields.filter((field) => !OF_EACH_CHOICE.includes(field));
}

/**
 * Puts first the row with the most shared cells, so that sorting the sheet loses no pin or actual.
 * Where an order is written only once, the row that has it stays first.
 */
function fullestFirst(sheet: TableCells, sets: number[][]): void {
  const labels = (["order", "product", "routing"] as const).filter((one) => columnFor(sheet, one));
  for (const fields of [sharedFields(sheet), labels]) {
    const filled = (row: number): number =>
      fields.filter((field) => !isBlank(cellAt(spotOf(sheet, field, row)))).length;
    for (const rows of sets) rows.sort((one, other) => filled(other) - filled(one));
  }
}

function warnOfUnread(sheet: TableCells, ownerOf: ReadonlyMap<number, number>): void {
  for (const field of sharedFields(sheet)) {
    for (const pair of ownerOf) {
      const [own, read] = pair.map((row) => spotOf(sheet, field, row));
      if (isBlank(cellAt(own)) || cellAt(own)?.valueOf() === cellAt(read)?.valueOf()) continue;
      sheet.findings.warn(
        `${addressAt(own)} is not read: the choices for this step share ${addressAt(read)}.`,
        [own, read],
      );
      break;
    }
  }
}

/** The table, and its routings, with other layouts. */
function relaid(sheet: TableCells, change: (layout: Layout) => Layout): TableCells {
  const lay = ({ range, layout }: LaidOut): LaidOut => ({ range, layout: change(layout) });
  return { ...sheet, ...lay(sheet), routings: sheet.routings && lay(sheet.routings) };
}

/** Makes each set of equal rows one operation, with all rows but one as its further choices. */
export function foldChoices(outline: Outline): Outline {
  const { sheet } = outline;
  const quiet = { ...sheet, findings: new Findings() };
  const sets = equalRows(readOrders(quiet), readTexts(quiet, "machine"));
  if (sets.length === 0) return outline;
  const field = columnFor(sheet, "step") ? "step" : "machine";
  const spots = sets[0].slice(0, 2).map((row) => spotOf(sheet, field, row));
  if (outline.all !== sheet || !columnFor(sheet, "runsOn")) {
    const message = `The option equalSteps makes this row a choice for ${addressAt(spots[0])}, which needs a table with a Runs on column and no summary rows.`;
    sheet.findings.fault(spots[1], message);
    return outline;
  }
  // With no Step, a row's place in the table is its place in its order.
  if (field === "step") fullestFirst(sheet, sets);
  const ownerOf = new Map(sets.flatMap(([first, ...rest]) => rest.map((row) => [row, first])));
  warnOfUnread(sheet, ownerOf);
  sheet.findings.note(
    `Rows for one step, as in ${spots.map(addressAt).join(" and ")}, are choices. The step runs in one of these ways.`,
    spots,
  );
  const kept = Int32Array.from(sheet.layout.gridRow.keys()).filter((row) => !ownerOf.has(row));
  const placeOf = new Map(Array.from(kept, (row, at) => [row, at]));
  const owner = Int32Array.from(ownerOf.values(), (first) => placeOf.get(first) as number);
  const folded = relaid(sheet, (layout) => {
    const at = (row: number): number => layout.gridRow[row];
    const choices = { owner, gridRow: Int32Array.from(ownerOf.keys(), at) };
    return { ...layout, gridRow: kept.map(at), choices };
  });
  return { ...outline, all: folded, sheet: folded };
}

/** The table's rows and then their further choices: every row that says how long some work takes. */
export function withChoiceRows(sheet: TableCells): TableCells {
  return relaid(sheet, (layout) => ({ ...layout, gridRow: gridRowsWithChoices(layout) }));
}
