import { addressAt, cellAt, meansNothing, nameKey, textOf, tidy } from "../../cells";
import { HEADERS, type Field } from "../table/fields";
import { cellsIn, columnFor, headerSpot, spotOf, type TableCells } from "../table/locate";

/** Rows that run one after another. Those of one stage have equal steps, and may run side by side. */
export type Stages = readonly (readonly number[])[];

export interface Orders {
  readonly orders: string[];
  /** By row; -1 for none. */
  readonly orderOf: Int32Array;
  /** By row, as written; "" for none. */
  readonly steps: string[];
  /** The stages of each order, and of the whole table where it has steps but no orders. */
  readonly sequences: readonly Stages[];
}

/** A column of labels, with "" for a blank or a fault. Empty where there is no such column. */
export function readTexts(
  sheet: TableCells,
  field: Field,
  subject: string = HEADERS[field],
): string[] {
  return cellsIn(sheet, field).map((cell, row) => {
    const text = textOf(cell);
    if (text !== undefined) return text;
    sheet.findings.refuse(spotOf(sheet, field, row), subject, {
      why: "but it must be text or a number.",
    });
    return "";
  });
}

/** The number in a step such as 10, 0010, 1.5 or "Op 10"; NaN for none. */
function stepNumber(text: string): number {
  return Number(/-?\d+([.,]\d+)?/.exec(tidy(text).replace(/(.)-/g, "$1 "))?.[0].replace(",", "."));
}

/** Each order of a table with routings is a row of its own, so two with one name are told apart. */
function labelsOfExpanded(sheet: TableCells, texts: readonly string[]): string[] {
  const { gridRow, headerRow } = sheet.layout;
  const first = new Map<string, number>();
  return Array.from(gridRow, (at, row) => {
    const label = texts[row] || String(at - headerRow);
    const earlier = first.get(nameKey(label)) ?? row;
    first.set(nameKey(label), earlier);
    if (gridRow[earlier] === at) return label;
    if (gridRow[row - 1] !== at && sheet.findings.isNew("order twice")) {
      const spot = spotOf(sheet, "order", row);
      sheet.findings.note(
        `${addressAt(spot)} repeats an order's name. Each such line is planned as an order of its own, named with its row.`,
        [spot],
      );
    }
    return `${label} (row ${sheet.layout.place.top + at + 1})`;
  });
}

function readOrderLabels(sheet: TableCells, numbers: readonly number[]): string[] {
  // A list of routings with no orders makes each product once.
  const routings = readTexts(sheet, "routing");
  const isList = !columnFor(sheet, "order") && !sheet.routings;
  const field = isList && numbers.length + routings.length > 0 ? "product" : "order";
  const labels = readTexts(sheet, field).map((text) =>
    text.length < 9 && meansNothing(text) ? "" : text,
  );
  if (sheet.routings) return labelsOfExpanded(sheet, labels);
  if (isList) routings.forEach((name, row) => (labels[row] &&= `${labels[row]} ${name}`.trim()));
  // An order is often written once, or in a merged cell, beside its rising steps.
  labels.forEach((label, row) => {
    if (label !== "" || !labels[row - 1] || !(numbers[row] >= numbers[row - 1])) return;
    labels[row] = labels[row - 1];
    if (!sheet.findings.isNew("order above")) return;
    const spot = spotOf(sheet, field, row);
    sheet.findings.warn(
      `A row with a Step and no ${HEADERS[field]}, as in ${addressAt(spot)}, continues the one above it.`,
      [spot],
    );
  });
  return labels;
}

function stagesOf(
  sheet: TableCells,
  rows: number[],
  numbers: readonly number[],
  steps: readonly string[],
): Stages {
  if (rows.length === 1 || rows.every((row) => steps[row] === "")) return rows.map((row) => [row]);
  const numbered = rows.filter((row) => {
    if (!Number.isNaN(numbers[row])) return true;
    const why =
      "but each step of an order needs a number, such as 10, 20, 30, unless none has one.";
    if (textOf(cellAt(spotOf(sheet, "step", row))) !== undefined)
      sheet.findings.refuse(spotOf(sheet, "step", row), "Step", { why });
    return false;
  });
  const stages: number[][] = [];
  numbered
    .sort((one, other) => numbers[one] - numbers[other])
    .forEach((row, at) => {
      if (numbers[row] === numbers[numbered[at - 1]]) stages[stages.length - 1].push(row);
      else stages.push([row]);
    });
  return stages;
}

export function readOrders(sheet: TableCells): Orders {
  const rowCount = sheet.layout.gridRow.length;
  const written = readTexts(sheet, "step").map((text) =>
    text.length < 9 && meansNothing(text) ? "" : text,
  );
  const numbers = written.map((text) => (/^\d+$/.test(text) ? Number(text) : stepNumber(text)));
  const steps = written.length > 0 ? written : new Array<string>(rowCount).fill("");
  const labels = readOrderLabels(sheet, numbers);
  const orders: string[] = [];
  const orderOf = new Int32Array(rowCount).fill(-1);
  const rowsOf: number[][] = [];
  const known = new Map<string, number>();
  labels.forEach((label, row) => {
    if (label === "") return;
    let order = label === labels[row - 1] ? orderOf[row - 1] : known.get(nameKey(label));
    if (order === undefined) known.set(nameKey(label), (order = orders.push(label) - 1));
    (rowsOf[(orderOf[row] = order)] ??= []).push(row);
  });
  const stepped =
    labels.length > 0 ? [] : Array.from(steps.keys()).filter((row) => steps[row] !== "");
  if (stepped.length > 1) {
    rowsOf.push(stepped);
    sheet.findings.warn(
      "The table has steps but no Order column, so all its rows run as one order, in ascending Step.",
      [headerSpot(sheet, "step")],
    );
  }
  return {
    orders,
    orderOf,
    steps,
    sequences: rowsOf
      .map((rows) => stagesOf(sheet, rows, numbers, steps))
      .filter((stages) => stages.length > 0),
  };
}
