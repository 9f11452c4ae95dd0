import { listed, quoted } from "../../cells";
import type { Links } from "../../model";
import type { ReadLinks } from "../links/links";
import type { TimeColumn } from "../time/time-columns";
import { Form } from "../time/written";
import { HEADERS } from "./fields";
import { spotOf, type TableCells } from "./locate";

/** By row, one more than a row that waits for it; 0 where none does. */
function waitersOf({ first, feeder }: Links): Int32Array {
  const waiters = new Int32Array(first.length - 1);
  for (let row = waiters.length - 1; row >= 0; row--) {
    for (let link = first[row]; link < first[row + 1]; link++) waiters[feeder[link]] = row + 1;
  }
  return waiters;
}

function checkBlankDurations(
  sheet: TableCells,
  columns: readonly TimeColumn[],
  { links, mayLack }: ReadLinks,
  names: readonly string[],
): void {
  const { findings } = sheet;
  const forms = columns.find(({ field }) => field === "duration")?.forms;
  if (!forms?.includes(Form.blank)) return;
  const ownTimes = columns.filter(({ field }) => field !== "duration" && !field.startsWith("next"));
  const waiters = waitersOf(links);
  const idle: number[] = [];
  forms.forEach((form, row) => {
    if (form !== Form.blank) return;
    const filled = ownTimes.find((column) => column.forms[row] !== Form.blank);
    if (filled || waiters[row] > 0) {
      const cause = filled
        ? `its ${HEADERS[filled.field]} is filled in`
        : `${quoted(names[waiters[row] - 1])} waits for it`;
      const message = `${quoted(names[row])} has no Duration, but ${cause}. Give it one, which may be 0.`;
      findings.fault(spotOf(sheet, "duration", row), message);
    } else if (links.first[row] === links.first[row + 1] && !mayLack(row)) idle.push(row);
  });
  if (idle.length === forms.length) {
    findings.fault(
      spotOf(sheet, "duration", 0),
      "No row has a Duration, so there is nothing to plan. Give each machine one.",
    );
  } else if (idle.length > 0) {
    findings.note(
      `Rows with no Duration that wait for nothing get no times: ${listed(idle.map((row) => quoted(names[row])))}.`,
      idle.slice(0, 100).map((row) => spotOf(sheet, "duration", row)),
    );
  }
}

/** The faults that lie between a row's cells and its links, rather than in one cell. */
export function checkRows(
  sheet: TableCells,
  columns: readonly TimeColumn[],
  read: ReadLinks,
  names: readonly string[],
): void {
  checkBlankDurations(sheet, columns, read, names);
  checkNextEarliest(sheet, columns, read, names);
}

export function checkNextEarliest(
  sheet: TableCells,
  columns: readonly TimeColumn[],
  read: ReadLinks,
  names: readonly string[],
): void {
  const { first } = read.links;
  const forms = columns.find(({ field }) => field === "nextEarliest")?.forms ?? [];
  for (let row = 0; row < forms.length; row++) {
    const isFilled = forms[row] !== Form.blank && forms[row] !== Form.faulty;
    if (first[row] < first[row + 1] || !isFilled || read.mayLack(row)) continue;
    const message = `${quoted(names[row])} has a Next earliest but waits for nothing, so it has no next start. Say what it waits for, or clear this cell.`;
    sheet.findings.fault(spotOf(sheet, "nextEarliest", row), message);
  }
}
