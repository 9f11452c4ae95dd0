import { levelsEngine, sharedEngine, type Engine } from "../engines";
import { LINK_TYPES, rowOfLink, type Problem } from "../model";
import {
  cellOf,
  locateLink,
  waitsForReader,
  type Request,
  type Table,
  type WaitsForReader,
} from "../read";
import { jobsReporter, type CellOverride, type LinkRemover, type Reporter } from "../report";

export { warmStartOf } from "./modes";

function linkRemover(request: Request, table: Table, { precedences }: Problem): LinkRemover {
  const { columnOf, gridRow } = table.layout;
  let reader: WaitsForReader | undefined;
  return (link) => {
    const row = rowOfLink(precedences, link);
    if (columnOf.startsAfter === undefined) return undefined;
    if (locateLink(table, link) !== cellOf(table.layout, "startsAfter", row)) return undefined;
    reader ??= waitsForReader(request, table, "startsAfter");
    const pieces = reader.pieces(request.table.cells[gridRow[row]][columnOf.startsAfter], row);
    const kept = pieces.filter(
      ({ rows, type }) =>
        rows.length !== 1 ||
        rows[0] !== precedences.feeder[link] ||
        type !== LINK_TYPES[precedences.type[link]],
    );
    return kept.length < pieces.length ? kept.map(({ text }) => text).join("; ") : undefined;
  };
}

/** The engine and the reporter for a table that the paper's method does not support. */
export function generalMethod(
  request: Request,
  table: Table,
  problem: Problem,
  written: Problem,
  override?: CellOverride,
): [Engine, Reporter] {
  const without = linkRemover(request, table, written);
  const engine = levelsEngine.supports(problem) ? levelsEngine : sharedEngine;
  return [engine, jobsReporter(table, problem, written, without, override)];
}
