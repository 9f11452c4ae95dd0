import { addressAt, nameKey, textOf } from "../../cells";
import { Labels, labelsOf } from "../names/directory";
import { JobDirectory } from "../names/job-directory";
import { cellsIn, columnFor, headerSpot, spotOf, type TableCells } from "../table/locate";
import { AS_CHOICE } from "./choice-rows";
import { readTexts, type Orders } from "./orders";

/** The column that links name rows by: WBS where there is no ID, or where the links are such codes. */
export function idFieldOf(sheet: TableCells): "id" | "wbs" {
  if (!columnFor(sheet, "wbs")) return "id";
  if (!columnFor(sheet, "id")) return "wbs";
  const [ids, codes] = (["id", "wbs"] as const).map(
    (field) => labelsOf(cellsIn(sheet, field).map((cell) => textOf(cell) ?? "")).index,
  );
  const isByCode = cellsIn(sheet, "startsAfter").some((cell) =>
    textOf(cell)
      ?.split(/[;,\n]/)
      .map((piece) => /^\s*([\w.]*\d\.[\d.]*\d)/.exec(piece)?.[1])
      // A list such as 1,2 may have become the number 1.2.
      .some(
        (code) =>
          code &&
          typeof cell === "string" &&
          codes.find(code, 0, code.length) >= 0 &&
          ids.find(code, 0, code.length) < 0,
      ),
  );
  if (isByCode && sheet.findings.isNew("wbs"))
    sheet.findings.note("Links are read as WBS codes, not IDs.", [headerSpot(sheet, "wbs")]);
  return isByCode ? "wbs" : "id";
}

function readIds(sheet: TableCells, field: "id" | "wbs"): string[] | undefined {
  if (!columnFor(sheet, field)) return undefined;
  const subject = field === "id" ? "The ID" : "The WBS code";
  const texts = readTexts(sheet, field, subject);
  const labels = new Labels(texts.length);
  texts.forEach((text, row) => {
    const earlier = labels.push(text);
    if (earlier < 0) return;
    const why = `as in ${addressAt(spotOf(sheet, field, earlier))}. Give each row its own.`;
    sheet.findings.refuse(spotOf(sheet, field, row), subject, { why });
  });
  // A blank ID is the row's position, unless another row has taken that number.
  return texts.map(
    (id, row) => id || (labels.index.add(String(row + 1), row) < 0 ? String(row + 1) : ""),
  );
}

/** A name may repeat where the order, the step or the ID differs. */
function refuseTwins(
  sheet: TableCells,
  written: readonly string[],
  { orderOf, steps, sequences }: Orders,
): void {
  const advice = columnFor(sheet, "runsOn") ? ` ${AS_CHOICE}` : "";
  const loose = Array.from(orderOf.keys()).filter((row) => orderOf[row] < 0 && steps[row] === "");
  const groups = sequences.flatMap((stages) =>
    steps[stages[0][0]] === "" ? [stages.flat()] : stages.filter((stage) => stage.length > 1),
  );
  for (const rows of [loose, ...groups]) {
    const first = new Map<string, number>();
    for (const row of rows.filter((one) => written[one])) {
      const earlier = first.get(nameKey(written[row]));
      if (earlier === undefined) first.set(nameKey(written[row]), row);
      else {
        const why = `as in ${addressAt(spotOf(sheet, "machine", earlier))}. Give each row its own name, or tell them apart by an Order, Step or ID column.${advice}`;
        sheet.findings.refuse(spotOf(sheet, "machine", row), "The name", { why });
      }
    }
  }
}

/** What a row with no name of its own is called after its order and step. */
function namesByOrder({ orders, orderOf, steps, sequences }: Orders): string[] {
  const names = Array.from(orderOf, () => "");
  for (const stages of sequences) {
    stages.forEach((stage, at) => {
      for (const row of stage) {
        const order = orders[orderOf[row]];
        const step = steps[row] || (stages.length > 1 ? String(at + 1) : "");
        const title = /^\d/.test(step) ? `${order ? "step" : "Step"} ${step}` : step;
        names[row] = [title && /^\d+$/.test(order) && "Order", order, title]
          .filter(Boolean)
          .join(" ");
      }
    });
  }
  return names;
}

export function readNames(sheet: TableCells, orders: Orders, idField: "id" | "wbs"): JobDirectory {
  const written = readTexts(sheet, "machine", "The name");
  const ids = readIds(sheet, idField);
  const byOrder = written.length === 0 || written.includes("") ? namesByOrder(orders) : [];
  const names = byOrder.length > 0 ? byOrder.map((name, row) => written[row] || name) : written;
  const directory = new JobDirectory(
    { ...orders, names, ids },
    sheet.routings ? undefined : sheet.layout,
  );
  const hasRepeats = names.some((name, row) => name !== directory.names.texts[row]);
  if (hasRepeats && !ids) refuseTwins(sheet, written, orders);
  return directory;
}

/** What each row is called in a plan. */
export function shownNames({ rows: { names, ids } }: JobDirectory): string[] {
  return names.map((name, row) => name || ids?.[row] || String(row + 1));
}
