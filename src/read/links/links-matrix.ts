import {
  isBlank,
  leftColumn,
  LIMITS,
  meansNothing,
  tidy,
  topRows,
  type Cell,
  type Findings,
  type Range,
} from "../../cells";
import type { Directory } from "../names/directory";
import { readReference } from "../names/reference";
import { TOO_MANY_LINKS } from "./link-builder";
import type { RangeLinks } from "./links-list";

/** Undefined for a cell that is neither a mark nor empty. */
export function isMarked(cell: Cell): boolean | undefined {
  if (cell === 1 || cell === true || cell === "x") return true;
  if (cell === 0 || cell === false || isBlank(cell)) return false;
  if (typeof cell !== "string") return undefined;
  const text = tidy(cell);
  if (/^(x|×|х|1|true|yes|y|✓|✔|☑|✅|√|●|•)$/i.test(text)) return true;
  return /^(0|false|no|n|☐)$/i.test(text) || meansNothing(text) ? false : undefined;
}

/** Names run along the first row that has anything beside a title, and down the first column. */
function findEdges(range: Range): { headerRow: number; nameColumn: number } | undefined {
  const rows = topRows(range);
  const nameColumn = leftColumn(range, rows);
  const headerRow = rows.find((row) => !range.cells[row].slice(nameColumn + 1).every(isBlank));
  if (headerRow === undefined) return undefined;
  const body = rows
    .filter((row) => row > headerRow)
    .flatMap((row) => range.cells[row].slice(nameColumn + 1));
  const filled = body.filter((cell) => !isBlank(cell));
  // Where most of the body is not marks, this is a list that has lost its header.
  const strays = filled.filter((cell) => isMarked(cell) === undefined).length;
  const isList = !isBlank(range.cells[headerRow][nameColumn]) && strays > filled.length / 2;
  return isList || (body.length === 0 && !isBlank(range.cells[headerRow][nameColumn]))
    ? undefined
    : { headerRow, nameColumn };
}

/** Undefined where the range is no matrix. */
export function readMatrix(
  range: Range,
  directory: Directory,
  findings: Findings,
): RangeLinks | undefined {
  const edges = findEdges(range);
  if (!edges) return undefined;
  const { headerRow, nameColumn } = edges;
  const { cells, place } = range;
  const readName = (row: number, column: number): number =>
    isBlank(cells[row][column])
      ? -1
      : readReference({ range, row, column }, "The name", directory, findings);
  const feederAt = Int32Array.from(cells[headerRow], (_, at) =>
    at > nameColumn ? readName(headerRow, at) : -1,
  );
  const waiterAt = Int32Array.from(cells, (_, at) =>
    at > headerRow ? readName(at, nameColumn) : -1,
  );
  const layout = { kind: "matrix", place, headerRow, nameColumn, waiterAt, feederAt } as const;
  const links: RangeLinks = { layout, waiters: [], feeders: [], lags: [], gridRows: [] };
  for (let row = headerRow + 1; row < cells.length; row++) {
    for (let column = nameColumn + 1; column < cells[row].length; column++) {
      const mark = isMarked(cells[row][column]);
      if (mark === false) continue;
      if (mark && waiterAt[row] >= 0 && feederAt[column] >= 0) {
        links.waiters.push(waiterAt[row]);
        links.feeders.push(feederAt[column]);
        links.gridRows.push(row);
        if (links.lags.push(0) <= LIMITS.links) continue;
        findings.fault({ range, row, column }, TOO_MANY_LINKS);
        return { layout, waiters: [], feeders: [], lags: [], gridRows: [] };
      } else if (!mark) {
        const why =
          "but it must be x, 1, TRUE or ✓ for a link, or empty. Lags need From, To and Lag columns.";
        findings.refuse({ range, row, column }, "The mark", { why });
      } else if (isBlank(cells[row][nameColumn]) || isBlank(cells[headerRow][column])) {
        findings.fault(
          { range, row, column },
          "This mark's row or column has no name. Add it on the edge.",
        );
      }
    }
  }
  findings.note("The links are read as a matrix: each row waits for the columns that it marks.");
  return links;
}
