import {
  cellAt,
  textOf,
  tidy,
  type Cell,
  type Findings,
  type Refusal,
  type Spot,
} from "../../cells";
import type { Directory } from "./directory";

/** The row that a whole cell names. */
export function rowNamedBy(cell: Cell, directory: Directory): number | Refusal {
  const direct = typeof cell === "string" ? directory.find(cell) : -1;
  if (direct >= 0) return direct;
  const text = textOf(cell);
  if (!text) return { why: "but it must name a row of the table." };
  const row = directory.find(tidy(text));
  return row >= 0 ? row : directory.unknown(text);
}

/** The row that a cell names, or -1 and a fault. */
export function readReference(
  spot: Spot,
  subject: string,
  directory: Directory,
  findings: Findings,
): number {
  const row = rowNamedBy(cellAt(spot), directory);
  if (typeof row === "number") return row;
  findings.refuse(spot, subject, row);
  return -1;
}
