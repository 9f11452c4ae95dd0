import { box, boxAddress, columnLetters, sheetPrefix, type Box } from "../../cells";
import { isGroup, withReferences, type Block, type Blocks } from "../formulas/blocks";
import { calculator, type Calculator } from "../formulas/calculate";
import { ganttBlocks, SLOTS_PER_TICK, type Chart } from "../sheet/gantt";
import type { Content, Formula, Sheet, Value } from "../sheet/sheet";
import type { Formulas } from "./formulas";
import {
  LINK_FIELDS,
  MACHINE_FIELDS,
  OPTION_FIELDS,
  type LiveInputs,
  type LiveNames,
} from "./inputs";
import { methodFormulas } from "./method";
import { MIDNIGHT } from "./midnight";
import { inputName, readingFormulas } from "./reading";
import { RESULT_COLUMNS, shownName, statusFormulas } from "./status";

/** The version of the sheets' layout, kept in B1 of the workings. */
const LIVE_VERSION = 2;

export const OPTION_HEADERS = ["Option", "Value", "What it does"] as const;

/** The options that the sheet offers, in its rows from the second. */
export function optionsOf({ scale }: LiveInputs): (typeof OPTION_FIELDS)[number][] {
  return OPTION_FIELDS.slice(0, { number: 2, date: 3, clock: 4 }[scale.kind]);
}

export function chartOf({ scale, machines }: LiveInputs): Chart {
  return { scale, rowCount: machines.machine.length - 1, slotsPerTick: SLOTS_PER_TICK.coarse };
}

/** The blocks of the sheet Workings: single cells first. */
function workingsOf(inputs: LiveInputs): Blocks {
  const rowCount = inputs.machines.machine.length - 1;
  const [axis, bars, labels] = ganttBlocks(chartOf(inputs));
  const parts: Formulas[] = [
    readingFormulas(inputs),
    ...(inputs.scale.kind === "clock" ? [MIDNIGHT] : []),
    ...methodFormulas(inputs.scale),
    statusFormulas(inputs),
    { single: axis.columns, rows: bars.columns },
  ];
  const gathered = (block: keyof Formulas): Block["columns"] =>
    Object.fromEntries(parts.flatMap((part) => Object.entries(part[block] ?? {})));
  return [
    { size: 1, columns: gathered("single") },
    { size: rowCount, columns: gathered("rows") },
    { size: inputs.links.from.length - 1, columns: gathered("links") },
    { size: (MIDNIGHT.quarters?.quarter as Value[]).length, columns: gathered("quarters") },
    labels,
  ];
}

/** The whole columns of the other sheets that the workings read, header and all. */
function staffColumnsOf(inputs: LiveInputs): Block {
  const options = optionsOf(inputs);
  const columns = {
    ...inputs.machines,
    ...inputs.links,
    option: [OPTION_HEADERS[0], ...options],
    value: [OPTION_HEADERS[1], ...options.map((option) => inputs.options[option])],
    ...Object.fromEntries(
      RESULT_COLUMNS.map((name) => [name, `INDEX(${shownName(name, inputs)}[],line)`]),
    ),
  };
  return {
    size: inputs.machines.machine.length,
    columns: {
      line: inputs.machines.machine.map((_, line) => line),
      ...Object.fromEntries(
        Object.entries(columns).map(([field, cells]) => [inputName(field), cells]),
      ),
    },
  };
}

/** What each column of the workings comes to for these inputs. */
export function liveCalculator(inputs: LiveInputs): Calculator {
  return calculator([...workingsOf(inputs), staffColumnsOf(inputs)]);
}

export interface Workings {
  readonly sheet: Sheet;
  /** A formula for another sheet that shows one cell of the workings. */
  cell(name: string, row?: number): Formula;
  /** A formula that shows the cell of the workings in its own row, wherever it is moved. */
  beside(name: string, row: number): Formula;
}

/** Row 1 names each column. Single cells lie down column B, with their names beside them. */
function layOut([singles, ...blocks]: Blocks): Map<string, Box> {
  const boxes = new Map(Object.keys(singles.columns).map((name, at) => [name, box(at + 1, 1)]));
  let left = 2;
  for (const { size, columns } of blocks) {
    for (const [name, column] of Object.entries(columns)) {
      const first = isGroup(column) && boxes.get(column.across[0]);
      boxes.set(name, first ? { ...first, columns: column.across.length } : box(1, left++, size));
    }
  }
  return boxes;
}

function staffReferences(names: LiveNames): Map<string, string> {
  const wholeColumns = (sheet: string, fields: readonly string[]): [string, string][] =>
    fields.map((field, at) => {
      const column = `$${columnLetters(at)}`;
      return [inputName(field), `${sheetPrefix(sheet)}${column}:${column}`];
    });
  return new Map([
    ...wholeColumns(names.machines, [...MACHINE_FIELDS, ...RESULT_COLUMNS]),
    ...wholeColumns(names.links, LINK_FIELDS),
    ...wholeColumns(names.options, ["option", "value"]),
  ]);
}

export function workingsSheet(inputs: LiveInputs, valuesOf: Calculator): Workings {
  const { names } = inputs;
  const model = workingsOf(inputs);
  const boxes = layOut(model);
  const staff = staffReferences(names);
  const boxOf = (name: string): Box => boxes.get(name) as Box;
  const reference = (token: string, row: number): string => {
    const name = token.replace("[]", "");
    const outside = staff.get(name);
    if (outside) return outside;
    const { top, left, rows } = boxOf(name);
    const isFixed = name !== token || rows === 1;
    return isFixed ? boxAddress(boxOf(name), "$") : `${columnLetters(left)}${top + row + 1}`;
  };

  const height =
    1 + Math.max(Object.keys(model[0].columns).length, ...model.map((block) => block.size));
  const rows = Array.from({ length: height }, (): Content[] => []);
  rows[0].push("OptD live workbook", LIVE_VERSION);
  for (const { size, columns } of model) {
    for (const [name, column] of Object.entries(columns)) {
      if (isGroup(column)) continue;
      const { top, left } = boxOf(name);
      if (size === 1) rows[top][0] = name;
      else rows[0][left] = name;
      const formulaAt = typeof column === "string" && withReferences(column, reference);
      for (let row = 0; row < size; row++) {
        rows[top + row][left] = formulaAt
          ? { formula: formulaAt(row), value: valuesOf(name)[row] }
          : column[row];
      }
    }
  }

  const prefix = sheetPrefix(names.workings);
  return {
    sheet: { name: names.workings, rows, hidden: true },
    cell: (name, row = 0) => ({
      formula: prefix + reference(name, row),
      value: valuesOf(name)[row],
    }),
    beside(name, row) {
      const column = boxAddress({ ...boxOf(name), top: 0, rows: boxOf(name).rows + 1 }, "$");
      return { formula: `IFERROR(INDEX(${prefix}${column},ROW()),"")`, value: valuesOf(name)[row] };
    },
  };
}
