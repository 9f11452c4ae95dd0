import type { Engine } from "../engines/engine";
import { levelsEngine } from "../engines/levels/levels-engine";
import { sharedEngine } from "../engines/shared-engine";
import { LINK_TYPES, rowOfLink } from "../model/links";
import type { Problem } from "../model/problem";
import { waitsForReader, type WaitsForReader } from "../read/links/link-text";
import { cellOf, locateLink } from "../read/table/locate";
import type { Request, Table } from "../read/table/table";
import type { LinkRemover } from "../report/jobs/clashes";
import { jobsReporter } from "../report/jobs/jobs-reporter";
import type { CellOverride } from "../report/narrator";
import type { Reporter } from "../report/reporter";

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
