import {
  addressAt,
  cellAt,
  formatAt,
  isBlank,
  isRefusal,
  isTimeFormat,
  listed,
  nameKey,
  quoted,
  rangeOf,
  textOf,
  topRows,
  type Cell,
  type Range,
  type Source,
  type Spot,
} from "../../cells";
import { headerOf } from "../table/headers";
import type { Unit } from "../time/time-scale";
import { unitOf } from "../time/units";
import { checkHeaders, findRangeHeader, rangeFieldOf, type RangeHeader } from "./range-headers";
import { meansAll, nameAt, rowsBelow, type Named } from "./resource-ranges";
import { findMatrix } from "./which-input";
import { readLength, type Length, type Work } from "./work";

/** One changeover as written. What is left out stands for each resource, or each other family. */
export interface Rule {
  readonly from?: Named;
  readonly to?: Named;
  readonly resource?: Named;
  readonly length: Length;
  readonly spot: Spot;
}

function namedAt(spot: Spot, subject: string, { findings }: Work): Named | undefined {
  const name = nameAt(spot, subject, findings);
  return meansAll(name) ? undefined : { name, spot };
}

function lengthAt(spot: Spot, unit: Unit | undefined, work: Work): Length | undefined {
  const cell = cellAt(spot);
  const length = readLength(work, cell, isTimeFormat(formatAt(spot)), unit);
  if (!isRefusal(length)) return length;
  // A unit missing from the header is one fault, not one for each number.
  const lacksUnit = Number(cell) > 0;
  if (!lacksUnit || work.findings.isNew("changeover unit")) {
    work.findings.refuse(spot, "Changeover", length);
  }
  return undefined;
}

/** The unit of a header such as "Changeover (min)", or of a cell in a row of units. */
function unitIn(cell: Cell): Unit | undefined {
  const text = textOf(cell) ?? "";
  return /^\d/.test(text) ? undefined : (headerOf(cell).unit ?? unitOf(text));
}

function readList(range: Range, found: RangeHeader, work: Work): Rule[] {
  const { findings } = work;
  const timed = found.headers.findIndex(
    (header) => header.unit ?? unitOf(header.text) ?? rangeFieldOf(header) === "length",
  );
  const changeover = found.columnOf.changeover ?? (timed < 0 ? undefined : timed);
  const header = { ...found, columnOf: { ...found.columnOf, changeover: changeover ?? -1 } };
  const { from = 0, to = 0, resource } = header.columnOf;
  const faultCount = findings.faultCount;
  checkHeaders(range, header, ["from", "to", "changeover", "resource"], "changeovers", findings);
  if (changeover === undefined) {
    const message = "The changeovers need a column headed Changeover, beside From and To.";
    if (findings.faultCount === faultCount)
      findings.fault({ range, row: header.row, column: to }, message);
    return [];
  }
  const rows = rowsBelow(range, header, findings);
  const below = unitIn(range.cells[header.row + 1]?.[changeover]);
  const unit = unitIn(range.cells[header.row][changeover]) ?? below;
  return rows.slice(below ? 1 : 0).flatMap((row) => {
    const at = (column: number): Spot => ({ range, row, column });
    const spot = at(changeover);
    if (isBlank(cellAt(spot))) {
      findings.fault(spot, "Changeover is blank. Write how long it takes, or 0 for no time.");
      return [];
    }
    const names = {
      from: namedAt(at(from), "From", work),
      to: namedAt(at(to), "To", work),
      resource: resource === undefined ? undefined : namedAt(at(resource), "Resource", work),
    };
    const length = lengthAt(spot, unit, work);
    return length ? [{ ...names, length, spot }] : [];
  });
}

function readMatrix(range: Range, top: number, left: number, work: Work): Rule[] {
  const { cells } = range;
  const { findings } = work;
  const titles = [cells[top][left], ...cells.slice(0, top).flat()];
  const below = unitIn(cells[top + 1]?.[left + 1]);
  const unit = titles.map(unitIn).find(Boolean) ?? below;
  const hasResource = rangeFieldOf(headerOf(cells[top][left - 1])) === "resource";
  const targets = Array.from(cells[top], (_, column) =>
    column > left ? namedAt({ range, row: top, column }, "To", work) : undefined,
  );
  const sources = new Set(cells.slice(top + 1).map((row) => nameKey(textOf(row[left]) ?? "")));
  const remarks = targets.flatMap((target, column) => {
    if (!target || sources.has(nameKey(target.name))) return [];
    const isWords = (row: readonly Cell[]): boolean =>
      typeof row[column] === "string" && /^\s*\p{L}{2}/u.test(row[column]);
    return cells.slice(top + 1).some(isWords) ? [target] : [];
  });
  if (remarks.length > 0) {
    const names = listed(remarks.map(({ name }) => quoted(name)));
    findings.note(
      `Columns of the changeovers ignored: ${names}.`,
      remarks.map(({ spot }) => spot),
    );
  }
  const skipped = new Set(remarks.map(({ spot }) => spot.column));
  const rules: Rule[] = [];
  for (let row = top + (below ? 2 : 1); row < cells.length; row++) {
    const at = (column: number): Spot => ({ range, row, column });
    const from = namedAt(at(left), "From", work);
    const resource = hasResource ? namedAt(at(left - 1), "Resource", work) : undefined;
    for (let column = left + 1; column < cells[row].length; column++) {
      const text = textOf(cells[row][column]);
      const isCrossedOut = /^[x×]$/i.test(text ?? "") && from?.name === targets[column]?.name;
      if (text === "" || isCrossedOut || skipped.has(column)) continue;
      const edge = [at(left), { range, row: top, column }].find((spot) => isBlank(cellAt(spot)));
      if (edge) {
        const message = `This edge of the matrix names no family for ${quoted(text ?? "")} in ${addressAt(at(column))}.`;
        if (findings.isNew(`edge ${addressAt(edge)}`)) findings.fault(edge, message);
        continue;
      }
      const length = lengthAt(at(column), unit, work);
      if (length) rules.push({ from, to: targets[column], resource, length, spot: at(column) });
    }
  }
  return rules;
}

/** Reads a list of From, To and Changeover, or a matrix whose rows are From. */
export function readChangeovers(source: Source | undefined, work: Work): Rule[] {
  const range = rangeOf(source, "changeovers");
  const [top] = source ? topRows(range) : [];
  if (top === undefined) return [];
  const header = findRangeHeader(range);
  if (header?.columnOf.from !== undefined && header.columnOf.to !== undefined) {
    return readList(range, header, work);
  }
  const corner = findMatrix(range);
  if (corner) return readMatrix(range, corner.row, corner.column, work);
  work.findings.fault(
    { range, row: top, column: range.cells[top].findIndex((cell) => !isBlank(cell)) },
    "The changeovers need the headers From, To and Changeover, or a matrix with families along its top and down its side.",
  );
  return [];
}
